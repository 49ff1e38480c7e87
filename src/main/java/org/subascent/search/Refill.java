package org.subascent.search;

import org.subascent.ascent.Engine;
import org.subascent.ascent.LongStepAscent;
import org.subascent.backend.Grid;
import org.subascent.model.Instance;
import org.subascent.model.Plan;

/** Spends what a plan has left, by an ascent with long steps. */
final class Refill {
    private static final double EPSILON = 0.02;
    private static final double SLACK = 0.02;

    private Refill() {}

    static LongStepAscent.Outcome run(Engine engine, Plan plan, int[] items) {
        Instance instance = engine.instance();
        double money = plan.left();
        if (money <= Instance.BUDGET_ROUNDING * instance.budget()) {
            return new LongStepAscent.Outcome(0, 0, 0);
        }
        // A little money goes to few items, so its steps need be no finer than those of the whole budget.
        int sharers = (int) Math.max(1, items.length * money / instance.freeBudget());
        return LongStepAscent.run(engine, plan, items, new Grid(instance, EPSILON, money, sharers, SLACK));
    }
}
