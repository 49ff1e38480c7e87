package org.subascent.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A solve's threads, the caller among them. All parallel work is cut into shards that do not depend on the number of
 * threads, so neither does any result. Threads start on first use, so a small problem pays for none.
 */
public final class Workers implements AutoCloseable {
    /** The calling thread alone, never stopped. */
    public static final Workers ALONE = new Workers(1, () -> false);

    /** A shard of a loop. No two calls at once have the same {@code worker}, which is below {@link #threads()}. */
    @FunctionalInterface
    public interface Shard {
        void run(int worker, int from, int to);
    }

    /** A shard of a reduction. */
    @FunctionalInterface
    public interface Partial {
        double of(int worker, int from, int to);
    }

    private final int threads;
    private final BooleanSupplier mustStop;
    private final @Nullable Workers owner;
    private @Nullable ExecutorService pool;

    public Workers(int threads, BooleanSupplier mustStop) {
        this(threads, mustStop, null);
    }

    private Workers(int threads, BooleanSupplier mustStop, @Nullable Workers owner) {
        this.owner = owner;
        this.threads = threads;
        this.mustStop = mustStop;
    }

    public int threads() {
        return threads;
    }

    /** The calling thread alone, for work that is already one of several side by side. */
    public Workers alone() {
        return new Workers(1, mustStop);
    }

    /** The same threads, for work that must be finished even if the solve is stopped. */
    public Workers unstoppable() {
        return new Workers(threads, () -> false, this);
    }

    public boolean isStopped() {
        return mustStop.getAsBoolean();
    }

    /** Throws {@link Stopped} if the solve must end. */
    public void checkStop() {
        if (mustStop.getAsBoolean()) {
            throw new Stopped();
        }
    }

    /** Runs a loop of a few operations per index. */
    public void run(int count, Shard shard) {
        run(count, Tuning.LIGHT_SHARD, shard);
    }

    /** The results of a reduction's shards, in their order. */
    public double[] partials(int count, int grain, Partial partial) {
        double[] results = new double[(int) (((long) count + grain - 1) / grain)];
        run(count, grain, (worker, from, to) -> results[from / grain] = partial.of(worker, from, to));
        return results;
    }

    /** Follows each shard with {@code then}, on the same thread but in the shards' order, such as to write what it made. */
    public void runThenInOrder(int count, int grain, Shard shard, Shard then) {
        // Shards are begun in order, so the one that is waited for is always under way.
        Phaser turn = new Phaser(1);
        unstoppable().run(count, grain, (worker, from, to) -> {
            try {
                shard.run(worker, from, to);
                int phase = turn.getPhase();
                while (phase >= 0 && phase < from / grain) {
                    phase = turn.awaitAdvance(phase);
                }
                if (phase >= 0) {
                    then.run(worker, from, to);
                    turn.arrive();
                }
            } catch (RuntimeException | Error thrown) {
                turn.forceTermination();
                throw thrown;
            }
        });
    }

    /** Runs the indices below {@code count} in shards of {@code grain}. Of several failures it throws the first shard's. */
    public void run(int count, int grain, Shard shard) {
        int shards = (int) (((long) count + grain - 1) / grain);
        if (shards == 1) {
            checkStop();
            shard.run(0, 0, count);
            return;
        }
        AtomicInteger next = new AtomicInteger();
        ConcurrentSkipListMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();
        IntConsumer work = worker -> {
            int k = 0;
            try {
                while (failures.isEmpty() && (k = next.getAndIncrement()) < shards) {
                    checkStop();
                    shard.run(worker, k * grain, (int) Math.min(count, (k + 1L) * grain));
                }
            } catch (RuntimeException | Error thrown) {
                failures.put(thrown instanceof Stopped ? shards : k, thrown);
            }
        };
        List<Helper> helpers = new ArrayList<>();
        for (int worker = 1; worker < Math.min(threads, shards); worker++) {
            Helper helper = new Helper(work, worker);
            helpers.add(helper);
            pool().execute(helper);
        }
        work.accept(0);
        helpers.forEach(Helper::dismissOrAwait);
        for (Throwable thrown : failures.values()) {
            if (thrown instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) thrown;
        }
    }

    private ExecutorService pool() {
        if (owner != null) {
            return owner.pool();
        }
        if (pool == null) {
            pool = Executors.newFixedThreadPool(threads - 1, task -> {
                Thread thread = new Thread(task, "subascent-worker");
                thread.setDaemon(true);
                return thread;
            });
        }
        return pool;
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdown();
        }
    }

    private static final class Helper implements Runnable {
        private final AtomicBoolean claimed = new AtomicBoolean();
        private final CompletableFuture<Boolean> finished = new CompletableFuture<>();
        private final IntConsumer work;
        private final int worker;

        Helper(IntConsumer work, int worker) {
            this.work = work;
            this.worker = worker;
        }

        @Override
        public void run() {
            if (claimed.compareAndSet(false, true)) {
                work.accept(worker);
                finished.complete(true);
            }
        }

        /** A thread that has not yet woken is not waited for. */
        void dismissOrAwait() {
            if (!claimed.compareAndSet(false, true)) {
                finished.join();
            }
        }
    }
}
