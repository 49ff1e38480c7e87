package org.subascent.backend.opencl;

import java.util.stream.IntStream;
import org.subascent.backend.Batch;
import org.subascent.backend.Block;
import org.subascent.backend.PrimalPasses;
import org.subascent.backend.cpu.CpuBackend;
import org.subascent.model.Instance;
import org.subascent.problem.Draws;
import org.subascent.problem.Items;
import org.subascent.runtime.IntList;

/**
 * Bounds the items' ratios for the paper's exact order of steps. The host confirms every step, so all that matters is
 * that no ratio is too low: rounding is taken in each step's favour, and the host answers where that is not enough.
 */
final class ExactOrder {
    private ExactOrder() {}

    static double bestSteps(Launcher launcher, DevicePrimal plan, CpuBackend host, Batch batch) {
        Arithmetic arithmetic = launcher.session.arithmetic;
        launcher.pass.favour = arithmetic.tolerance / 4;
        plan.propose(batch.grid, Double.POSITIVE_INFINITY, Block.ALL);
        PrimalPasses.Steps steps = plan.lastSteps();
        Batch doubtful = new Batch(batch.plan, batch.grid);
        IntList rows = new IntList();
        for (int row = 0; row < batch.size; row++) {
            int item = batch.item[row];
            batch.ratio[row] = steps.ratio()[item];
            batch.to[row] = steps.to()[item];
            if (!isSure(launcher, batch, item, steps.ratio()[item])) {
                doubtful.add(item);
                rows.add(row);
            }
        }
        host.bestSteps(doubtful);
        for (int k = 0; k < doubtful.size; k++) {
            batch.ratio[rows.get(k)] = doubtful.ratio[k];
            batch.to[rows.get(k)] = doubtful.to[k];
        }
        return arithmetic.tolerance;
    }

    /** Whether the device's steps were the host's but for rounding, and their gains clear of underflow. */
    private static boolean isSure(Launcher launcher, Batch batch, int item, double ratio) {
        Instance instance = launcher.instance;
        Arithmetic arithmetic = launcher.session.arithmetic;
        Items items = instance.problem().items();
        double x = batch.plan.x(item);
        double shortest = Math.min(batch.grid.leastStep(item), batch.plan.farthest(item) - x);
        boolean safe = ratio * instance.cost(item) * shortest >= arithmetic.leastSafeGain * launcher.problem.units.value
                && Double.isFinite(ratio);
        if (instance.curves().kinks(item).length > 0) {
            return safe && instance.curves().isStaircase(item) && x == 0;
        }
        Draws draws = items.draws(item).orElse(null);
        double shape = draws == null
                ? items.shape(item)
                : IntStream.range(0, draws.size())
                        .mapToDouble(draws::shape)
                        .max()
                        .orElse(0);
        // The resolution is that of ascent.cl.
        return safe
                && items.increment(item) == 0
                && shape <= arithmetic.steepestShape
                && shortest >= 4 * Math.sqrt(arithmetic.epsilon) * (x + items.offset(item));
    }
}
