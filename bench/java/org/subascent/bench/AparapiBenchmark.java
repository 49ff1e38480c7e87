package org.subascent.bench;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.subascent.backend.Batch;
import org.subascent.backend.aparapi.AparapiBackend;
import org.subascent.backend.aparapi.KernelObjective;
import org.subascent.bench.aparapi.CoverageGain;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.runtime.Workers;

/** Every item's best step from the lowest plan, by a user's gain for coverage. Aparapi runs no other pass. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
public class AparapiBenchmark {
    /** Far above rounding in double precision, and far below any mistake in a formula. */
    private static final double AGREEMENT = 1e-6;

    /** The path of a problem.json. */
    @Param({})
    public String problem;

    @Param("-1")
    public int device;

    private final Workers workers = new Workers(Inputs.CORES, () -> false);
    private AparapiBackend backend;
    private Batch batch;

    @Setup
    public void open() {
        Instance builtIn = new Instance(Inputs.problem(problem));
        Instance instance = new Instance(CoverageGain.restate(builtIn));
        KernelObjective gains =
                (KernelObjective) instance.problem().model().objective().orElseThrow();
        backend = new AparapiBackend(Inputs.device(device), gains, instance, workers, new LongAdder());
        batch = new Batch(Plan.lowest(instance), Grids.ofAuto(builtIn, instance));
        IntStream.range(0, instance.size()).forEach(batch::add);
        double tolerance = AGREEMENT + 2 * bestSteps();
        if (backend.launches() == 0) {
            throw new IllegalStateException("Aparapi left the steps to the host");
        }
        compare(Plan.lowest(builtIn), tolerance);
    }

    /** A ratio is at least that of the step which it names, and within the grid's slack of it. */
    private void compare(Plan builtIn, double tolerance) {
        for (int item = 0; item < batch.size; item++) {
            double to = batch.to[item];
            double own = builtIn.gain(item, to) / (builtIn.instance().cost(item) * to);
            double ratio = batch.ratio[item];
            if (!(own <= ratio * (1 + tolerance) && own >= ratio * (1 - batch.grid.tie() - tolerance))) {
                throw new IllegalStateException(
                        "item " + item + " has the ratio " + ratio + ", but " + own + " in the built-in model");
            }
        }
    }

    @Benchmark
    public double bestSteps() {
        return backend.bestSteps(batch);
    }

    @TearDown
    public void close() {
        backend.close();
        workers.close();
    }
}
