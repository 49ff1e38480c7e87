package org.subascent.bench;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.subascent.ascent.Grid;
import org.subascent.backend.Block;
import org.subascent.backend.DeviceBackend;
import org.subascent.backend.PrimalPasses;
import org.subascent.model.Instance;
import org.subascent.runtime.Workers;

/** The least that a round on OpenCL can take: its launches and its scalars read back, with no step to take. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class LaunchBenchmark {
    /** The path of a problem.json. */
    @Param({})
    public String problem;

    @Param("-1")
    public int device;

    private DeviceBackend backend;
    private Grid grid;
    private PrimalPasses plan;

    @Setup
    public void open() {
        Instance instance = new Instance(Inputs.problem(problem));
        // Every device has single precision.
        backend = (DeviceBackend) Evaluator.OPENCL_SINGLE.open(instance, device, Workers.ALONE, new LongAdder());
        grid = Grids.ofAuto(instance);
        plan = backend.primal(instance.box().low());
        // This finds the ratios, after which none reaches the threshold.
        launch();
        long before = backend.launches();
        launch();
        if (backend.launches() == before) {
            throw new IllegalStateException("the round launched nothing");
        }
    }

    @Benchmark
    public PrimalPasses.Round launch() {
        plan.propose(grid, Double.POSITIVE_INFINITY, Block.ALL);
        return plan.commit(Double.POSITIVE_INFINITY);
    }

    @TearDown
    public void close() {
        backend.close();
    }
}
