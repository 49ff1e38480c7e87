package org.subascent.bench;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.subascent.backend.Backend;
import org.subascent.backend.Batch;
import org.subascent.backend.Workers;
import org.subascent.model.Instance;

/** Scans all items of a problem, on all cores or on the device. */
@State(Scope.Benchmark)
public class ScanBenchmark {
    /** Far above rounding in double precision, and far below any mistake in a formula. */
    private static final double AGREEMENT = 1e-6;

    /** The path of a problem.json. */
    @Param({})
    public String problem;

    @Param
    public Evaluator evaluator;

    @Param("-1")
    public int device;

    private final LongAdder evaluations = new LongAdder();
    private final Workers workers = new Workers(Inputs.CORES, () -> false);
    private Backend backend;
    private List<Batch> batches;
    private long termsPerScan;

    /** JMH reports each field per second. */
    @AuxCounters
    @State(Scope.Thread)
    public static class Counts {
        /** Candidate steps, as the back end counts them. */
        public long evaluations;

        /** Links times candidates, as scalar Java needs them: work that a back end could have skipped earns nothing. */
        public long terms;
    }

    @Setup
    public void open() {
        Instance builtIn = new Instance(Inputs.problem(problem));
        Instance instance = evaluator.restate(builtIn);
        backend = evaluator.open(instance, device, workers, evaluations);
        batches = List.of(Openings.ofAllItems(instance));
        backend.scan(batches);
        compareWithScalar(builtIn, batches.get(0));
        evaluations.reset();
    }

    /** The speed of wrong answers is of no interest. Going item by item also gives the count of terms. */
    private void compareWithScalar(Instance builtIn, Batch answers) {
        LongAdder candidates = new LongAdder();
        Batch single = Openings.empty(builtIn);
        try (Backend scalar = Evaluator.SCALAR.open(builtIn, device, workers.alone(), candidates)) {
            for (int item = 0; item < builtIn.size(); item++) {
                single.clear();
                single.add(item);
                scalar.scan(List.of(single));
                double expected = single.ratio[0];
                if (!(Math.abs(answers.ratio[item] - expected) <= (AGREEMENT + 2 * backend.tolerance()) * expected)) {
                    throw new IllegalStateException("item " + item + " has the ratio " + answers.ratio[item] + ", but "
                            + expected + " in scalar Java");
                }
                termsPerScan += candidates.sumThenReset() * linkCount(builtIn, item);
            }
        }
    }

    private static int linkCount(Instance instance, int item) {
        return instance.problem()
                .model()
                .links()
                .map(links -> links.start(item + 1) - links.start(item))
                .orElse(0);
    }

    @Benchmark
    public void scan(Counts counts) {
        backend.scan(batches);
        counts.evaluations += evaluations.sumThenReset();
        counts.terms += termsPerScan;
    }

    @TearDown
    public void close() {
        backend.close();
        workers.close();
    }
}
