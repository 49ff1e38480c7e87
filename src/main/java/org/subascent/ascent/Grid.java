package org.subascent.ascent;

import org.subascent.curve.Candidates;
import org.subascent.curve.Curves;
import org.subascent.model.Instance;
import org.subascent.model.Lattice;

/**
 * The set M of {@link RatioMaximizer}: the steps that one ascent tries. From the least, delta, each is longer
 * than the last, z, by {@code sqrt(epsilon * range * z)}. Added to those are the curve's kinks and the longest
 * affordable step. For an item with an increment, each is rounded up to it.
 */
public final class Grid {
    /** Ratios this close count as tied, and the longer step wins: on a straight stretch they differ only by rounding. */
    public static final double TIE = 1e-9;

    private final Instance instance;
    private final double epsilon;
    private final double budget;
    private final double leastSpend;
    private final double tie;

    private Grid(double delta, Instance instance, double epsilon, double budget, double tie) {
        this.instance = instance;
        this.epsilon = epsilon;
        this.budget = budget;
        this.leastSpend = Math.max(Double.MIN_NORMAL, delta);
        this.tie = tie;
    }

    /**
     * A grid for spending this budget, in steps that cost at least delta.
     *
     * @param tie the longest step whose ratio is within this share of the item's best is the one to take
     */
    public static Grid from(double delta, Instance instance, double epsilon, double budget, double tie) {
        return new Grid(delta, instance, epsilon, budget, tie);
    }

    public Instance instance() {
        return instance;
    }

    public double epsilon() {
        return epsilon;
    }

    public double budget() {
        return budget;
    }

    public double leastSpend() {
        return leastSpend;
    }

    public double tie() {
        return tie;
    }

    public double leastStep(int item) {
        return leastSpend / instance.cost(item);
    }

    /** {@code epsilon * range}, where the range is what the item's limits and this grid's budget allow. */
    public double growth(int item) {
        return epsilon * Math.min(instance.high(item) - instance.low(item), budget / instance.cost(item));
    }

    /** Lists the ends of the steps from x up to {@code top}, rising; only the first {@code limit} if that is fewer. */
    public void list(int item, double x, double top, int limit, Candidates into) {
        Curves curves = instance.curves();
        Lattice lattice = instance.lattice();
        double[] kinks = curves.kinks(item);
        int kink = curves.kinkAbove(item, x);
        double rootOfGrowth = Math.sqrt(growth(item));
        // Between thresholds nothing is gained, so only they can win.
        boolean kinksOnly = curves.isStaircase(item);
        double step = kinksOnly || rootOfGrowth == 0 ? Double.POSITIVE_INFINITY : leastStep(item);
        into.count = 0;
        if (kinks.length == 0 && lattice.increment(item) == 0) {
            listSmooth(x, top, step, rootOfGrowth, limit, into);
            return;
        }
        for (double last = x; last < top && into.count < limit; ) {
            double to;
            if (kink < kinks.length && kinks[kink] <= x + step) {
                to = lattice.past(item, kinks[kink++]);
            } else {
                to = lattice.up(item, x + step);
                step += rootOfGrowth * Math.sqrt(step);
            }
            if (to > top) {
                if (kinksOnly) {
                    return;
                }
                to = top;
            }
            if (to > last) {
                into.add(to);
                last = to;
            }
        }
    }

    /** The common case, with nothing to merge in or round to. */
    private static void listSmooth(
            double x, double top, double first, double rootOfGrowth, int limit, Candidates into) {
        double last = x;
        for (double step = first; last < top && into.count < limit; step += rootOfGrowth * Math.sqrt(step)) {
            double to = x + step < top ? x + step : top;
            if (to > last) {
                into.add(to);
                last = to;
            }
        }
    }
}
