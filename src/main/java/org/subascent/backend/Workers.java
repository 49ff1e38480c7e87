package org.subascent.backend;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.subascent.model.Instance;

/** A solve's threads, the caller among them. Threads start on first use, so a small problem pays for none. */
public final class Workers implements AutoCloseable {
    /** Operations that are worth handing to another thread. */
    private static final long WORK_PER_CHUNK = 20_000;

    /** A share of a loop. No two calls at once have the same {@code worker}, which is below {@link #threads()}. */
    @FunctionalInterface
    public interface Chunk {
        void run(int worker, int from, int to);
    }

    private final int threads;
    private final BooleanSupplier mustStop;
    private @Nullable ExecutorService pool;

    public Workers(int threads, BooleanSupplier mustStop) {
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

    /** Throws {@link Stopped} if the solve must end. */
    public void checkStop() {
        if (mustStop.getAsBoolean()) {
            throw new Stopped();
        }
    }

    /** How many of {@code count} indices, which take this much work in all, make a chunk. */
    public static int grain(Instance instance, int count, long work) {
        // A black box may take any time, and a solve can stop only between chunks.
        return instance.isBlackBox() ? 1 : (int) Math.max(1, Math.min(count, WORK_PER_CHUNK * count / (work + 1)));
    }

    /** Runs the indices below {@code count} in chunks that do not depend on the number of threads. */
    public void run(int count, int grain, Chunk chunk) {
        int chunks = (int) (((long) count + grain - 1) / grain);
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        IntConsumer work = worker -> {
            try {
                for (int k = next.getAndIncrement(); k < chunks && failure.get() == null; k = next.getAndIncrement()) {
                    checkStop();
                    chunk.run(worker, k * grain, (int) Math.min(count, (k + 1L) * grain));
                }
            } catch (RuntimeException | Error thrown) {
                failure.accumulateAndGet(thrown, (old, latest) -> old == null || old instanceof Stopped ? latest : old);
            }
        };
        List<Helper> helpers = new ArrayList<>();
        for (int worker = 1; worker < Math.min(threads, chunks); worker++) {
            Helper helper = new Helper(work, worker);
            helpers.add(helper);
            pool().execute(helper);
        }
        work.accept(0);
        helpers.forEach(Helper::dismissOrAwait);
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private ExecutorService pool() {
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
