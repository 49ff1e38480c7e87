package org.subascent.bench;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;

/** The ceilings for passes that do little arithmetic: reading memory in order and at random, on all cores. */
@Threads(Threads.MAX)
public class MemoryBenchmark {
    private static final int WINDOW = 1 << 16;
    private static final int LINKS = 1 << 18;

    /** Each thread's part of an array that no cache holds. */
    @State(Scope.Thread)
    public static class Stream {
        @Param({})
        public int mebibytes;

        long[] words;
        int start;

        @Setup
        public void fill() {
            long windows = ((long) mebibytes << 20) / Long.BYTES / WINDOW / Inputs.CORES;
            words = new long[(int) Math.max(1, windows) * WINDOW];
            Arrays.setAll(words, k -> k);
        }
    }

    /** One number per target, and links that point anywhere among them. */
    @State(Scope.Thread)
    public static class Table {
        @Param({})
        public int targets;

        double[] statistics;
        int[] links;

        @Setup
        public void fill() {
            SplittableRandom random = new SplittableRandom(1);
            statistics = random.doubles(targets).toArray();
            links = random.ints(LINKS, 0, targets).toArray();
        }
    }

    /** An operation is a byte. Whole numbers are summed because the JIT may reorder that, and so vectorize it. */
    @Benchmark
    @OperationsPerInvocation(WINDOW * Long.BYTES)
    public long stream(Stream stream) {
        long[] words = stream.words;
        long sum = 0;
        for (int k = stream.start, end = k + WINDOW; k < end; k++) {
            sum += words[k];
        }
        stream.start = (stream.start + WINDOW) % words.length;
        return sum;
    }

    /** An operation is a link. The bits are summed, so that no load waits for a floating-point addition. */
    @Benchmark
    @OperationsPerInvocation(LINKS)
    public long gather(Table table) {
        double[] statistics = table.statistics;
        long sum = 0;
        for (int target : table.links) {
            sum += Double.doubleToRawLongBits(statistics[target]);
        }
        return sum;
    }
}
