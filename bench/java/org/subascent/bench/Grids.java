package org.subascent.bench;

import org.subascent.backend.Grid;
import org.subascent.model.Instance;
import org.subascent.runtime.Tuning;
import org.subascent.solver.Options;

/** The candidate steps of the ascents that are timed. */
final class Grids {
    private Grids() {}

    /** The grid on which {@code auto} ascends from the lowest plan, but without its memory of curves. */
    static Grid ofAuto(Instance instance) {
        return ofAuto(instance, instance);
    }

    /** A grid as fine as that, for another statement of the same problem. */
    static Grid ofAuto(Instance instance, Instance restated) {
        double slack = Math.min(
                Tuning.MOST_SLACK,
                Tuning.LEAST_SLACK * Math.sqrt(Math.max(1, instance.work() / Tuning.WORK_AT_LEAST_SLACK)));
        double epsilon = Math.min(1, Options.defaults().epsilon() * slack / Tuning.LEAST_SLACK);
        return new Grid(restated, epsilon, instance.freeBudget(), instance.size(), slack);
    }
}
