package org.subascent.search;

import org.subascent.ascent.Engine;
import org.subascent.ascent.ThresholdGreedy;
import org.subascent.backend.Grid;
import org.subascent.backend.PrimalPasses;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.runtime.Tuning;

/** Spends what a plan on the host has left, by an ascent in rounds. */
final class Refill {
    private Refill() {}

    /** Returns about how many operations one candidate of each scan took, in all. */
    static long run(Engine engine, Plan plan, int[] items) {
        long before = engine.host().work();
        PrimalPasses passes = engine.host().primal(plan, items);
        if (passes.left() > 0) {
            ThresholdGreedy.run(engine.inner(), passes, grid(engine.instance(), passes.left(), items.length), 1);
        }
        return engine.host().work() - before;
    }

    /** A little money goes to few items, so its steps need be no finer than those of the whole budget. */
    static Grid grid(Instance instance, double money, int itemCount) {
        int sharers = (int) Math.max(1, itemCount * money / instance.freeBudget());
        return new Grid(instance, Tuning.REFILL_EPSILON, money, sharers, Tuning.LEAST_SLACK);
    }
}
