package org.subascent.ascent;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.subascent.backend.Backend;
import org.subascent.backend.Batch;
import org.subascent.backend.Workers;
import org.subascent.backend.cpu.CpuBackend;
import org.subascent.model.Instance;
import org.subascent.model.Plan;

/**
 * What every stage of a solve works with.
 *
 * @param backend evaluates in bulk; it may be the host
 * @param host evaluates exactly, and whatever is too small for a launch
 */
public record Engine(
        Instance instance,
        Backend backend,
        CpuBackend host,
        Workers workers,
        LongAdder evaluations,
        Reporter reporter) {
    /** Below this the host is done before a launch would be. */
    private static final long LEAST_WORK_PER_LAUNCH = 4_000;

    /** Hears how far a stage has come. Called on the solving thread only. */
    @FunctionalInterface
    public interface Reporter {
        Reporter NONE = (stage, done, total) -> {};

        void report(String stage, long done, long total);
    }

    /** An engine on the host alone, which reports nothing. */
    public static Engine onHost(Instance instance, Workers workers, LongAdder evaluations) {
        CpuBackend host = new CpuBackend(instance, workers, evaluations);
        return new Engine(instance, host, host, workers, evaluations, Reporter.NONE);
    }

    /** For one thread among several that each run their own ascents. */
    public Engine alone() {
        return onHost(instance, workers.alone(), evaluations);
    }

    /** For the many small runs inside a stage, which stay on the host and report nothing. */
    public Engine inner() {
        return new Engine(instance, host, host, workers, evaluations, Reporter.NONE);
    }

    /** This engine without its reports. */
    public Engine quiet() {
        return new Engine(instance, backend, host, workers, evaluations, Reporter.NONE);
    }

    boolean hasDevice() {
        return !backend.equals(host);
    }

    /** Scans wherever that is quicker, and returns that back end's {@linkplain Backend#tolerance tolerance}. */
    double scan(Batch batch) {
        if (batch.work() < LEAST_WORK_PER_LAUNCH) {
            host.scan(batch);
            return 0;
        }
        backend.scan(List.of(batch));
        return backend.tolerance();
    }

    void reportSpending(Plan plan) {
        reporter.report("ascent", (long) (1000 * (1 - Math.max(0, plan.left()) / instance.budget())), 1000);
    }
}
