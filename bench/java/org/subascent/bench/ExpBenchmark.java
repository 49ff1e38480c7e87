package org.subascent.bench;

import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;

/** The ceiling for coverage's gains: exponentials of numbers in the cache, on all cores, and nothing else. */
@State(Scope.Thread)
@Threads(Threads.MAX)
public class ExpBenchmark {
    private static final int TERMS = 1024;

    private final double[] weights = new SplittableRandom(1).doubles(TERMS).toArray();
    private final double[] exponents =
            new SplittableRandom(2).doubles(TERMS, -3, 0).toArray();
    private ToDoubleBiFunction<double[], double[]> loop;

    @Setup
    @SuppressWarnings("unchecked") // Loaded by name because it is compiled apart; see pom.xml.
    public void load() throws ReflectiveOperationException {
        loop = Class.forName("org.subascent.bench.VectorExp")
                .asSubclass(ToDoubleBiFunction.class)
                .getDeclaredConstructor()
                .newInstance();
    }

    @Benchmark
    @OperationsPerInvocation(TERMS)
    public double exponentials() {
        return loop.applyAsDouble(weights, exponents);
    }
}
