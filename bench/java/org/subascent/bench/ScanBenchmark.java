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
import org.subascent.model.Instance;
import org.subascent.runtime.Workers;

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

    private final Workers workers = new Workers(Inputs.CORES, () -> false);
    private Backend backend;
    private List<Batch> batches;
    private long evaluationsPerScan;
    private long termsPerScan;

    /**
     * JMH reports each field per second. Back ends differ in which steps they skip, so all are credited with scalar
     * Java's counts: else the one that wastes most would look fastest.
     */
    @AuxCounters
    @State(Scope.Thread)
    public static class Counts {
        /** Candidate steps. */
        public long evaluations;

        /** Links times candidate steps. */
        public long terms;
    }

    @Setup
    public void open() {
        Instance builtIn = new Instance(Inputs.problem(problem));
        Instance instance = evaluator.restate(builtIn);
        backend = evaluator.open(instance, device, workers, new LongAdder());
        batches = List.of(Openings.ofAllItems(instance));
        backend.scan(batches);
        compareWithScalar(builtIn, batches.get(0));
    }

    /** The speed of wrong answers is of no interest. Going item by item also gives the counts. */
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
                long steps = candidates.sumThenReset();
                evaluationsPerScan += steps;
                termsPerScan += steps * linkCount(builtIn, item);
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
        counts.evaluations += evaluationsPerScan;
        counts.terms += termsPerScan;
    }

    @TearDown
    public void close() {
        backend.close();
        workers.close();
    }
}
