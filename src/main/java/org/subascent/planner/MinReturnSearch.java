package org.subascent.planner;

import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.subascent.model.Instance;
import org.subascent.solver.Result;

/**
 * Seeks the plan with the most net value, {@code value - minReturn * spent}. With S-curves that has several peaks, so
 * solves look across all budgets, and each plan then climbs to the peak nearest to it.
 */
final class MinReturnSearch {
    private static final long SMALL_WORK = 20_000;
    private static final int MOST_REFINEMENTS = 4;
    private static final double ROUNDING = 1e-12;

    private final Instance instance;
    private final double minReturn;
    private final Solves solves;
    private final NetAscent ascent;
    private final boolean small;
    private final NavigableMap<Double, Result> trials = new TreeMap<>();
    private double[] best = {};
    private double bestNet = Double.NEGATIVE_INFINITY;

    MinReturnSearch(Instance instance, double minReturn, Solves solves) {
        this.instance = instance;
        this.minReturn = minReturn;
        this.solves = solves;
        ascent = new NetAscent(instance, minReturn, solves::stopped);
        // Over periods a solve is never quick, and one climb already looks across all schedules.
        small = instance.work() <= SMALL_WORK
                && instance.problem().model().periods().isEmpty();
    }

    BudgetChoice run() {
        Result whole = attempt(instance.budget(), null);
        offer(ascent.climb(whole.allocation()));
        offer(ascent.climb(instance.box().low()));
        explore(small ? 14 : 2);
        Result result = solveForBest();
        for (int round = 0; round < MOST_REFINEMENTS && !solves.stopped(); round++) {
            double before = bestNet;
            offer(ascent.climb(best));
            if (bestNet - before <= 0.01 * solves.gap() * Math.abs(result.value())) {
                break;
            }
            result = solveForBest();
        }
        boolean persists = result.gap() > solves.gap() && solves.mayPersist();
        if (persists) {
            Result longer = solves.patient(result.budget(), result.allocation(), solves.gap(), 1);
            result = longer.gap() <= result.gap() ? longer : result;
        }
        // A search that was cut short has not settled the budget, however good the plan is for it.
        boolean proven = result.gap() <= solves.gap() && (persists || !solves.stopped());
        return new BudgetChoice(result, solves.status(proven), OptionalDouble.empty(), solves.effort());
    }

    /** Splits the stretch of budgets that could hold the most: none from a to b nets more than bound(b) - return a. */
    private void explore(int splits) {
        for (int split = 0; split < splits && !solves.stopped(); split++) {
            double most = bestNet + solves.gap() * Math.abs(bestNet);
            double chosen = Double.NaN;
            double from = instance.budget() - instance.freeBudget();
            for (Result trial : trials.values()) {
                double promise = trial.upperBound() - minReturn * from;
                // Past what a proven plan spends, the same value only costs more.
                double to = trial.gap() <= solves.gap() ? Math.min(trial.spent(), trial.budget()) : trial.budget();
                if (promise > most && to > from) {
                    most = promise;
                    chosen = from + (to - from) / 2;
                }
                from = trial.budget();
            }
            if (Double.isNaN(chosen) || trials.containsKey(chosen)) {
                return;
            }
            Result trial = attempt(chosen, best);
            if (small) {
                offer(ascent.climb(trial.allocation()));
            }
        }
    }

    private Result solveForBest() {
        double spend = instance.spend(best);
        double budget = spend >= instance.budget() * (1 - ROUNDING) ? instance.budget() : spend;
        Result known = trials.get(budget);
        return known != null && known.value() >= instance.value(best) ? known : attempt(budget, best);
    }

    private Result attempt(double budget, double @Nullable [] from) {
        Result trial = solves.quick(budget, from, solves.gap());
        trials.put(budget, trial);
        offer(trial.allocation());
        return trial;
    }

    /** The first plan wins a tie, so that money which returns exactly the least return is spent. */
    private void offer(double[] x) {
        double value = instance.value(x);
        double net = value - minReturn * instance.spend(x);
        if (net > bestNet + ROUNDING * Math.abs(value)) {
            best = x;
            bestNet = net;
        }
    }
}
