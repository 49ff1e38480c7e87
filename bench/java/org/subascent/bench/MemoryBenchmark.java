package org.subascent.bench;

import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;

/** The ceiling for a pass that reads memory in order, on all cores. */
@Threads(Threads.MAX)
public class MemoryBenchmark {
    private static final int WINDOW = 1 << 16;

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
}
