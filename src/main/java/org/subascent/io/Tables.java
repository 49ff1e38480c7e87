package org.subascent.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;

/** Reads all the tables of a problem, the large ones side by side. */
final class Tables {
    private static final long LARGE_BYTES = 1 << 20;

    private Tables() {}

    /** Warnings and the first fault come in the order of the tables, however the threads run. */
    static Map<String, Table> read(Map<String, Source> sources, Settings settings, Consumer<String> warnings) {
        Map<String, Job> jobs = new LinkedHashMap<>();
        try {
            sources.forEach((name, source) -> jobs.put(name, new Job(name, source, settings)));
            Map<String, Table> tables = new HashMap<>();
            jobs.forEach((name, job) -> tables.put(name, job.finish(warnings)));
            requireColumnsUsed(tables, settings);
            return tables;
        } finally {
            jobs.values().forEach(Job::stop);
        }
    }

    private static void requireColumnsUsed(Map<String, Table> tables, Settings settings) {
        for (String key : Schema.allKeys()) {
            Setting asked = settings.headingFor(key);
            if (asked != null && tables.values().stream().noneMatch(table -> table.locator.reads(key, asked.text()))) {
                throw asked.fault("no table with a " + key + " column has the heading " + Wording.quote(asked.text()));
            }
        }
    }

    private static final class Job {
        private final List<String> warnings = new ArrayList<>();
        private final FutureTask<Table> task;
        private final Thread thread;

        Job(String name, Source source, Settings settings) {
            task = new FutureTask<>(() -> new TableReader(Schema.named(name), settings, warnings::add).read(source));
            thread = new Thread(task, "subascent-read-" + name);
            thread.setDaemon(true);
            if (source.size() > LARGE_BYTES && !source.isWorkbook()) {
                thread.start();
            }
        }

        Table finish(Consumer<String> sink) {
            if (thread.getState() == Thread.State.NEW) {
                task.run();
            }
            try {
                return task.get();
            } catch (ExecutionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InputException("reading was interrupted", e);
            } finally {
                if (task.isDone()) {
                    warnings.forEach(sink);
                }
            }
        }

        /** Waits, so that after a fault no thread holds on to a file or to memory. */
        void stop() {
            thread.interrupt();
            try {
                thread.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
