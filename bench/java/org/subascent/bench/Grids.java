package org.subascent.bench;

import org.subascent.ascent.Accuracy;
import org.subascent.ascent.Grid;
import org.subascent.greedy.ThresholdGreedy;
import org.subascent.model.Instance;
import org.subascent.search.Auto;
import org.subascent.solver.Options;

/** The candidate steps of the ascents that are timed. */
final class Grids {
    private Grids() {}

    /** The grid on which {@code auto} ascends from the lowest plan. */
    static Grid ofAuto(Instance instance) {
        return ofAuto(instance, instance);
    }

    /** A grid as fine as that, for another statement of the same problem. */
    static Grid ofAuto(Instance instance, Instance restated) {
        Accuracy accuracy = accuracy(instance);
        double budget = instance.freeBudget();
        return Grid.from(
                accuracy.epsilon() * budget / instance.size(),
                restated,
                accuracy.epsilon(),
                budget,
                1 - ThresholdGreedy.shrink(instance, accuracy.slack()));
    }

    static Accuracy accuracy(Instance instance) {
        return Auto.accuracy(instance, Options.defaults().epsilon());
    }
}
