package org.subascent.curve;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Picks the inner loops. The Vector API crawls until the JIT has compiled it, so it is warmed on a background thread and
 * taken into use only once it wins. That moment depends on the clock, but no result does: both give the same bits.
 */
public final class FastestLanes {
    private static final Lanes SCALAR = new ScalarLanes();
    private static final long PATIENCE_NANOS = 10_000_000_000L;
    private static final long PAUSE_NANOS = 10_000_000;

    private static final int ROUNDS_TO_QUEUE = 150;
    private static final AtomicBoolean WARMING = new AtomicBoolean();
    private static volatile Lanes current = SCALAR;

    private FastestLanes() {}

    public static Lanes current() {
        return current;
    }

    /** The Vector API's loops, if the JVM was started with {@code --add-modules jdk.incubator.vector}. */
    public static Optional<Lanes> vector() {
        try {
            Class<?> type = Class.forName("org.subascent.curve.VectorLanes");
            return Optional.of((Lanes) type.getDeclaredConstructor().newInstance());
        } catch (ReflectiveOperationException | LinkageError incompatible) {
            // The module is absent, or has changed, as an incubating API may with any JDK.
            return Optional.empty();
        }
    }

    /** Starts the warm-up, once per JVM. Worth its cost only ahead of much work. */
    public static void warmUp() {
        if (!WARMING.get() && WARMING.compareAndSet(false, true)) {
            Thread thread = new Thread(() -> warmUp(() -> false), "subascent-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** The same on the calling thread, until it is told to stop. */
    public static void warmUp(BooleanSupplier stops) {
        if (current.equals(SCALAR)) {
            vector().ifPresent(vector -> adoptOnceFaster(vector, stops));
        }
    }

    private static void adoptOnceFaster(Lanes vector, BooleanSupplier stops) {
        long start = System.nanoTime();
        try {
            for (int round = 0; System.nanoTime() - start < PATIENCE_NANOS && !stops.getAsBoolean(); round++) {
                boolean faster = true;
                for (int loop = 0; loop < 4; loop++) {
                    faster &= time(vector, loop) < time(SCALAR, loop);
                }
                if (faster) {
                    current = vector;

                    return;
                }
                // By now the loops are queued for the compiler, which needs the core more than they do.
                if (round > ROUNDS_TO_QUEUE) {
                    LockSupport.parkNanos(PAUSE_NANOS);
                }
            }
        } catch (LinkageError incompatible) {
            current = SCALAR;
        }
    }

    private static long time(Lanes lanes, int loop) {
        double[] in = new double[2 * Lanes.WIDTH];
        double[] out = new double[in.length];
        double[] small = new double[in.length];
        long start = System.nanoTime();
        for (int call = 0; call < 100; call++) {
            Arrays.fill(in, 0.5);
            small[0] = call % 2;
            int count = call % 8 == 0 ? in.length : Lanes.WIDTH;
            // Every path of a real call is taken, or the compiled code would be thrown away at its first use.
            int terms = call % 16 == 0 ? in.length : call % 3;
            switch (loop) {
                case 0 -> lanes.addCovered(in, in, small, terms, in, out, count);
                case 1 -> lanes.addRoots(in, in, in, terms, in, out, count);
                case 2 -> lanes.exp(in, 1, 2, out, count);
                default -> lanes.log(in, count);
            }
        }
        return System.nanoTime() - start;
    }
}
