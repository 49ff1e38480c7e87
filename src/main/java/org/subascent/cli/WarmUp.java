package org.subascent.cli;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.solver.BackendKind;
import org.subascent.solver.Cancellation;
import org.subascent.solver.Options;
import org.subascent.solver.Solver;

/**
 * Gets the solver compiled while a large problem is being read, which leaves a core idle. Otherwise the JIT compiler
 * would take that core from the solve, whose threads would run slow code meanwhile.
 */
final class WarmUp implements AutoCloseable {
    private static final long LEAST_BYTES_OF_A_SUM = 16 << 20;

    /** A smaller heap has no room for a second problem. */
    private static final long LEAST_HEAP = 512 << 20;
    /** Enough for a solve that takes the paths of a large one. */
    private static final int ITEMS = 220_000;

    private final Cancellation reading = new Cancellation();
    private @Nullable Thread thread;

    void start(Model.Kind kind, long bytes) {
        Runtime runtime = Runtime.getRuntime();
        if (kind == Model.Kind.SUM
                && bytes >= LEAST_BYTES_OF_A_SUM
                && runtime.availableProcessors() > 1
                && runtime.maxMemory() >= LEAST_HEAP) {
            thread = new Thread(this::solveASum, "subascent-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private void solveASum() {
        SplittableRandom random = new SplittableRandom(1);
        double[] spread = new double[ITEMS];
        double[] shape = new double[ITEMS];
        for (int i = 0; i < ITEMS; i++) {
            spread[i] = 0.5 + random.nextDouble();
            shape[i] = 1.1 + 4 * random.nextDouble();
        }
        Curve[] curves = new Curve[ITEMS];
        Arrays.fill(curves, Curve.HILL);
        Items items = Items.numbered(ITEMS)
                .curve(curves)
                .height(spread)
                .shape(shape)
                .max(4)
                .build();
        Options options = Options.builder()
                .backend(BackendKind.CPU)
                .threads(1)
                .gap(0.01)
                .cancellation(reading)
                .build();
        Solver.solve(Problem.of(items, Model.sum(), 0.2 * ITEMS), options);
    }

    /** Waits for the thread to stop, since none may be busy while an OpenCL driver starts. */
    @Override
    public void close() {
        reading.cancel();
        try {
            if (thread != null) {
                thread.join();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
