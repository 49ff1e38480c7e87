package org.subascent.engine;

import java.util.concurrent.atomic.LongAdder;
import org.subascent.backend.Batch;
import org.subascent.backend.DualPasses;
import org.subascent.backend.Failover;
import org.subascent.backend.cpu.CpuBackend;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/**
 * What every stage of a solve works with.
 *
 * @param backends runs the bulk passes, on a device if there is one
 * @param host evaluates exactly, and runs the many small passes of a search
 */
public record Engine(
        Instance instance,
        Failover backends,
        CpuBackend host,
        Workers workers,
        LongAdder evaluations,
        Reporter reporter) {
    /** Hears how far a stage has come. Called on the solving thread only. */
    @FunctionalInterface
    public interface Reporter {
        Reporter NONE = (stage, done, total) -> {};

        void report(String stage, long done, long total);

        /** Tells users something before the work that it is about. */
        default void announce(String notice) {}
    }

    /** An engine on the host alone, which reports nothing. */
    public static Engine onHost(Instance instance, Workers workers, LongAdder evaluations) {
        CpuBackend host = new CpuBackend(instance, workers, evaluations);
        return new Engine(instance, Failover.none(host), host, workers, evaluations, Reporter.NONE);
    }

    /** For one thread among several that each run their own ascents. */
    public Engine alone() {
        return onHost(instance, workers.alone(), evaluations);
    }

    /** For the many small runs inside a stage, which stay on the host and report nothing. */
    public Engine inner() {
        return new Engine(instance, Failover.none(host), host, workers, evaluations, Reporter.NONE);
    }

    /** This engine without its reports. */
    public Engine quiet() {
        return new Engine(instance, backends, host, workers, evaluations, Reporter.NONE);
    }

    /** How many passes over all items' candidates make up a stage's effort. */
    public double passesInEffort() {
        return (double) Tuning.EFFORT / DualPasses.CANDIDATES / instance.work();
    }

    /** Answers a batch, and returns the {@linkplain Backend#bestSteps tolerance} of the answers. */
    public double bestSteps(Batch batch) {

        boolean launches =
                batch.work() >= Tuning.LEAST_WORK_PER_LAUNCH && backends.mayLaunch(Tuning.LAUNCHES_BY_ASCENT);
        return launches ? backends.run(backend -> backend.bestSteps(batch)) : host.bestSteps(batch);
    }

    /** What each item gains alone, raised from the lowest plan to its highest. */
    public double[] gainsAlone() {
        Plan lowest = Plan.lowest(instance);
        double[] gains = new double[instance.size()];
        workers.run(gains.length, instance.grain(gains.length, instance.work()), (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                gains[i] = lowest.gain(i, instance.high(i));
            }
        });
        evaluations.add(gains.length);
        return gains;
    }

    public void reportSpending(double left) {
        reporter.report("ascent", (long) (1000 * (1 - Math.max(0, left) / instance.budget())), 1000);
    }
}
