package org.subascent.model;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.subascent.problem.Problem;
import org.subascent.runtime.Workers;

/**
 * The latest instance and final plan. A result is explained right after it is solved, and this spares preparing both
 * again. They are held weakly, so a result that is kept holds no solver memory.
 */
public final class InstanceCache {
    private static volatile WeakReference<@Nullable Instance> latest = new WeakReference<>(null);
    private static volatile WeakReference<@Nullable Plan> latestPlan = new WeakReference<>(null);

    private InstanceCache() {}

    public static Instance of(Problem problem) {
        return of(problem, null, Workers.ALONE);
    }

    /** Prepares on these threads, and reuses what it can of an instance of the problem at another budget. */
    public static Instance of(Problem problem, @Nullable Instance sibling, Workers workers) {
        Instance instance = latest.get();
        if (instance == null || !instance.problem().equals(problem)) {
            instance = new Instance(problem, sibling == null ? instance : sibling, workers);
            latest = new WeakReference<>(instance);
        }
        return instance;
    }

    /** A plan that must not be moved, since it may be shared. */
    public static Plan planAt(Instance instance, double[] x, Workers workers) {
        Plan plan = latestPlan.get();
        if (plan == null
                || !plan.instance().equals(instance)
                || instance.isBlackBox()
                || !Arrays.equals(plan.amounts(), x)) {
            plan = new Plan(instance, x, workers);
            latestPlan = new WeakReference<>(plan);
        }
        return plan;
    }
}
