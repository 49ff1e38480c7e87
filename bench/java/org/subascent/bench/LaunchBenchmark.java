package org.subascent.bench;

import java.util.List;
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
import org.subascent.backend.Backend;
import org.subascent.backend.Batch;
import org.subascent.model.Instance;
import org.subascent.runtime.Workers;

/** The least that a scan on OpenCL can take: one row sent, one launch, one answer read. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class LaunchBenchmark {
    /** The path of a problem.json. */
    @Param({})
    public String problem;

    @Param("-1")
    public int device;

    private Backend backend;
    private List<Batch> batches;

    @Setup
    public void open() {
        Instance instance = new Instance(Inputs.problem(problem));
        // Every device has single precision.
        backend = Evaluator.OPENCL_SINGLE.open(instance, device, new Workers(1, () -> false), new LongAdder());
        batches = List.of(Openings.empty(instance));
        batches.get(0).add(0);
        DeviceTimes before = DeviceTimes.now();
        launch();
        if (DeviceTimes.since(before).deviceRows() != 1) {
            throw new IllegalStateException("the device left the row to the host");
        }
    }

    @Benchmark
    public void launch() {
        backend.scan(batches);
    }

    @TearDown
    public void close() {
        backend.close();
    }
}
