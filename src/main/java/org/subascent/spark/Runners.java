package org.subascent.spark;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.subascent.cluster.Job;
import org.subascent.cluster.Outcome;
import org.subascent.cluster.Task;

/**
 * Keeps one runner for each solve in an executor's JVM, so that its device is set up once. Spark does not tell an
 * executor that a solve is over, so a runner is closed when it has had no task for a while.
 */
final class Runners {
    private static final int IDLE_SECONDS = 30;
    /** Also the lock for each entry's counts. */
    private static final Map<String, Entry> OPEN = new HashMap<>();

    private Runners() {}

    static Outcome run(String jobId, Supplier<Job> job, Task task) {
        Entry entry;
        synchronized (OPEN) {
            entry = OPEN.computeIfAbsent(jobId, id -> new Entry());
            entry.begun++;
        }
        try {
            return entry.runner(job).run(task);
        } finally {
            synchronized (OPEN) {
                long ended = ++entry.ended;
                if (ended == entry.begun) {
                    CompletableFuture.delayedExecutor(IDLE_SECONDS, SECONDS)
                            .execute(() -> closeIfIdle(jobId, entry, ended));
                }
            }
        }
    }

    private static void closeIfIdle(String jobId, Entry entry, long tasksThen) {
        synchronized (OPEN) {
            if (entry.begun > tasksThen || !OPEN.remove(jobId, entry)) {
                return;
            }
        }
        entry.close();
    }

    private static final class Entry {
        long begun;
        long ended;
        private Job.@Nullable Runner runner;

        synchronized Job.Runner runner(Supplier<Job> job) {
            if (runner == null) {
                runner = job.get().open();
            }
            return runner;
        }

        synchronized void close() {
            if (runner != null) {
                runner.close();
                runner = null;
            }
        }
    }
}
