package org.subascent.constrained;

import org.subascent.curve.Candidates;
import org.subascent.curve.Curves;
import org.subascent.model.Constraints;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/**
 * Estimates what loosening each row is worth at a plan, from a master problem in which every item may take one small
 * step either way, or one increment or threshold.
 */
final class ShadowPrices {
    /** Each limit is loosened by this share of a step. */
    private static final double LOOSENING = 1e-3;

    private final Instance instance;
    private final Constraints rows;
    private final Plan plan;
    /** As a share of an amount. It must be longer than the plan is precise. */
    private final double step;

    private ShadowPrices(Plan plan) {
        this.plan = plan;
        instance = plan.instance();
        rows = instance.constraints().orElseThrow();
        step = instance.work() <= Tuning.MOST_WORK_FOR_LAST_DIGITS ? 1e-4 : Tuning.FIRST_POLISH_RADIUS / 2;
    }

    /** Each row's price, and 0 for one that holds nothing back. By the guess, items far from paying are left out. */
    static double[] at(Plan plan, double[] guess, Workers workers) {
        return new ShadowPrices(plan).solve(guess, workers);
    }

    /** Without a solve: the guess, for the rows whose limits the plan stands near. */
    static double[] nearLimits(Instance instance, double[] x, double[] guess) {
        Constraints rows = instance.constraints().orElseThrow();
        double[] used = rows.totals(x);
        double[] prices = new double[guess.length];
        for (int k = 0; k < prices.length; k++) {
            boolean near = guess[k] > 0 ? used[k] >= 0.99 * rows.max[k] : used[k] <= 1.01 * rows.min[k];
            prices[k] = near ? guess[k] : 0;
        }
        return prices;
    }

    private double[] solve(double[] guess, Workers workers) {
        Envelopes envelopes = new Envelopes(rows, plan.amounts());
        Limits limits = Limits.loosened(rows, LOOSENING * step);
        double[] max = limits.max();
        Candidates points = new Candidates();
        for (int i = 0; i < instance.size(); i++) {
            if (list(i, guess, points)) {
                envelopes.add(i, points);
                double rise = points.to[points.count - 1] - plan.x(i);
                for (int entry = rows.start[i]; entry < rows.start[i + 1]; entry++) {
                    int k = rows.row[entry];
                    max[k] = rows.max[k] == 0 ? Math.max(max[k], LOOSENING * rise * rows.use[entry]) : max[k];
                }
            }
        }
        Mixture mixture = Sifting.solve(envelopes, limits, guess, 0.01 * LOOSENING, workers);
        double[] used = rows.totals(mixture.mean());
        double[] prices = mixture.prices();
        for (int k = 0; k < prices.length; k++) {
            boolean tight = prices[k] > 0 ? used[k] >= max[k] * (1 - LOOSENING * step) : used[k] <= rows.min[k];
            prices[k] = tight ? prices[k] : 0;
        }
        return prices;
    }

    /** Lists the item's amount between its neighbours, which may lie beyond what the rows allow it alone. */
    private boolean list(int item, double[] guess, Candidates points) {
        double x = plan.x(item);
        double low = instance.low(item);
        double up = Math.min(instance.ceiling(item), next(item, x));
        double gain = plan.gain(item, up);
        boolean mayStart = instance.high(item) == low || gain >= 0.5 * (up - x) * rows.charge(item, guess);
        if (!Double.isFinite(gain) || (x == low && !mayStart)) {
            return false;
        }
        points.count = 0;
        points.add(Math.max(low, previous(item, x)));
        points.add(x);
        points.add(up);
        points.gain[0] = plan.gain(item, points.to[0]);
        points.gain[1] = 0;
        points.gain[2] = gain;
        return true;
    }

    private double next(int item, double x) {
        Curves curves = instance.curves();
        int kink = curves.kinkAbove(item, x);
        if (curves.isStaircase(item) && kink < curves.kinks(item).length) {
            return instance.lattice().past(item, curves.kinks(item)[kink]);
        }
        double even = instance.cost(item) > 0 ? instance.budget() / instance.size() / instance.cost(item) : 0;
        double scale = instance.problem().items().scale(item);
        return instance.lattice().increment(item) > 0
                ? instance.lattice().next(item, x)
                : x + step * (x > 0 ? x : even > 0 ? even : scale);
    }

    private double previous(int item, double x) {
        Curves curves = instance.curves();
        double increment = instance.lattice().increment(item);
        if (!curves.isStaircase(item)) {
            return increment > 0 ? instance.lattice().down(item, x - 0.5 * increment) : x * (1 - step);
        }
        int passed = curves.kinkAbove(item, x);
        for (int kink = passed - 1; kink >= 0; kink--) {
            double threshold = instance.lattice().past(item, curves.kinks(item)[kink]);
            if (threshold < x) {
                return threshold;
            }
        }
        return 0;
    }
}
