package org.subascent.io.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Messages;
import org.subascent.io.table.Setting;
import org.subascent.io.table.Source;
import org.subascent.io.table.Table;
import org.subascent.problem.Model;

/**
 * The tables of a problem. Large ones are read side by side, but warnings and faults come in the order in which the
 * tables are asked for, however the threads run.
 */
final class ProblemTables implements AutoCloseable {
    private static final long LARGE_BYTES = 1 << 20;

    private final Map<String, Job> jobs = new HashMap<>();
    private final List<ConstraintRule> rules = new ArrayList<>();
    private final @Nullable PeriodsTable periods;
    private final Settings settings;
    private final Consumer<String> warnings;

    ProblemTables(Map<String, Source> sources, Model.Kind kind, Settings settings, Consumer<String> warnings) {
        this.settings = settings;
        this.warnings = warnings;
        Set<String> tables = Set.copyOf(sources.keySet());
        // The constraints and the periods go first, since they say which columns of the items to read.
        TableLayouts first = new TableLayouts(settings, kind, tables, List.of(), null);
        Source constraints = sources.get(Settings.CONSTRAINTS);
        if (constraints != null) {
            Job job = new Job(Settings.CONSTRAINTS, constraints, first);
            jobs.put(Settings.CONSTRAINTS, job);
            rules.addAll(ConstraintsTable.rules((Table) job.finish(warnings), warnings));
        }
        rules.addAll(settings.rules());
        Source listed = sources.get(Settings.PERIODS);
        if (listed != null) {
            Job job = new Job(Settings.PERIODS, listed, first);
            jobs.put(Settings.PERIODS, job);
            periods = new PeriodsTable((Table) job.finish(warnings), warnings);
        } else {
            Setting count = PeriodKeys.count(settings);
            periods = count == null ? null : new PeriodsTable(count);
        }
        TableLayouts layouts = new TableLayouts(settings, kind, tables, rules, periods);
        sources.forEach((name, source) -> jobs.computeIfAbsent(name, absent -> new Job(name, source, layouts)));
    }

    /** The constraints table's rows, and then those of the flags. */
    List<ConstraintRule> rules() {
        return rules;
    }

    /** Null if the problem has none. */
    @Nullable
    PeriodsTable periods() {
        return periods;
    }

    /** Null if the problem has no such table. */
    @Nullable
    Table get(String name) {
        Job job = jobs.get(name);
        return job == null ? null : (Table) job.finish(warnings);
    }

    /** The links or the features, which the problem must have, as {@link TableLayouts#read} gives them. */
    Object tableOrMatrix(String name) {
        return Objects.requireNonNull(jobs.get(name)).finish(warnings);
    }

    void requireAskedColumnsUsed() {
        for (String key : Schemas.allKeys()) {
            Setting asked = settings.headingFor(key);
            if (asked != null
                    && jobs.values().stream()
                            .map(job -> job.finish(warnings))
                            .noneMatch(read -> read instanceof Table table && table.reads(key, asked.text()))) {
                throw asked.fault("no table with a " + key + " column has the heading " + Messages.quote(asked.text()));
            }
        }
    }

    @Override
    public void close() {
        jobs.values().forEach(Job::stop);
    }

    private static final class Job {
        private final List<String> warnings = new ArrayList<>();
        private final FutureTask<Object> task;
        private final Thread thread;

        Job(String name, Source source, TableLayouts layouts) {
            task = new FutureTask<>(() -> layouts.read(name, source, warnings::add));
            thread = new Thread(task, "subascent-read-" + name);
            thread.setDaemon(true);
            if (source.size() > LARGE_BYTES) {
                thread.start();
            }
        }

        Object finish(Consumer<String> sink) {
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
                    warnings.clear();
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
