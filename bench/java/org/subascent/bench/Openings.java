package org.subascent.bench;

import java.util.stream.IntStream;
import org.subascent.backend.Batch;
import org.subascent.backend.Grid;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.solver.Options;

/** The scan with which an ascent opens, since it is the largest, and the same whatever the ascent does next. */
final class Openings {
    private static final double SLACK = 0.02;

    private Openings() {}

    /** Without rows. Its grid remembers nothing, so that every scan evaluates the curves as well. */
    static Batch empty(Instance instance) {
        Grid grid = new Grid(instance, Options.defaults().epsilon(), instance.freeBudget(), instance.size(), SLACK);
        return new Batch(Plan.lowest(instance), grid);
    }

    static Batch ofAllItems(Instance instance) {
        Batch batch = empty(instance);
        IntStream.range(0, instance.size()).forEach(batch::add);
        return batch;
    }
}
