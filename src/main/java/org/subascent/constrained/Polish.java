package org.subascent.constrained;

import java.util.Arrays;
import org.subascent.curve.Candidates;
import org.subascent.curve.Curves;
import org.subascent.model.Constraints;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.model.Solution;
import org.subascent.problem.Constraint;
import org.subascent.runtime.IntList;
import org.subascent.runtime.Tuning;

/**
 * Moves the items that have no increment to a local optimum that meets the rows, by sequential linear programming. Each
 * round replaces every item's gains by a concave function below them that touches at its amount, and solves the master
 * problem over those. The amounts to start from need not meet the rows.
 */
final class Polish {
    /** The distances of an item's candidates from its amount, in radii. */
    private static final double[] DISTANCES = {1, 3, 9};

    private final Context context;
    private final Instance instance;
    private final Constraints constraints;
    private final Limits limits;
    private final double[] highs;

    private double[] x;
    private double[] prices;
    private double value = Double.NEGATIVE_INFINITY;
    private double radius = Tuning.FIRST_POLISH_RADIUS;

    /** The prices are a guess, by which items that are far from paying them are left out. */
    Polish(Context context, double[] start, double[] prices) {
        this.context = context;
        this.prices = prices;
        instance = context.instance;
        constraints = context.constraints;
        limits = Limits.exact(constraints);
        highs = context.planBox.high();
        x = new double[start.length];
        Arrays.setAll(x, i -> Math.min(start[i], highs[i]));
    }

    /** Not a copy. */
    double[] amounts() {
        return x;
    }

    /** The value of the best plan reached; minus infinity if none meets the rows. */
    double value() {
        return value;
    }

    /** Runs up to this many rounds, until they resolve this share of the value, and offers each plan. */
    void run(int rounds, double tolerance) {
        for (int round = 0; round < rounds && 0.1 * radius * radius > tolerance; round++) {
            double before = value;
            round();
            if (value == Double.NEGATIVE_INFINITY) {
                return;
            }
            if (value - before <= 10 * radius * radius * Math.abs(value)) {
                radius /= Tuning.POLISH_SHRINKAGE;
            }
        }
    }

    private void round() {
        Plan plan = new Plan(instance, x, context.engine.workers());
        boolean first = value == Double.NEGATIVE_INFINITY;
        double tolerance = Math.max(1e-11, 0.02 * radius * radius);
        Mixture mixture = context.solve(envelopes(plan, true), limits, prices, tolerance);
        if (first && mixture.miss() > Constraint.TOLERANCE) {
            mixture = context.solve(envelopes(plan, false), limits, prices, tolerance);
        }
        if (mixture.miss() > Constraint.TOLERANCE) {
            return;
        }
        prices = mixture.prices();
        double[] from = x;
        double[] to = settle(mixture);
        // Items that overlap each answer as if the others stayed put, and so overshoot.
        for (int halvings = 0; !accept(to) && !first && !instance.outer().separable() && halvings < 2; halvings++) {
            double[] half = to.clone();
            Arrays.setAll(half, i -> from[i] + 0.5 * (half[i] - from[i]));
            to = half;
        }
        if (value == Double.NEGATIVE_INFINITY || losesBySettling(mixture)) {
            accept(mixture.mean());
        }
    }

    /** An item that a limit holds just short of its end has been put there too, which among few items is felt. */
    private boolean losesBySettling(Mixture mixture) {
        return instance.size() <= Tuning.MOST_ITEMS_TO_BRANCH
                && instance.value(mixture.mean()) > value + 0.1 * context.incumbent.margin() + 1e-7 * Math.abs(value);
    }

    private boolean accept(double[] amounts) {
        context.countPass(1);
        trimToBudget(amounts);
        if (!constraints.areMetBy(amounts)) {
            return false;
        }
        double reached = instance.value(amounts, context.engine.workers().unstoppable());
        if (!(reached > value)) {
            return false;
        }
        x = amounts;
        value = reached;
        context.incumbent.offer(new Solution(amounts, reached));
        return true;
    }

    /** The budget has a tighter tolerance than a solve reaches, so its last digits are taken from items that can spare them. */
    private void trimToBudget(double[] amounts) {
        double excess = instance.spend(amounts) - instance.budget();
        if (excess <= 0 || excess > Constraint.TOLERANCE * instance.budget()) {
            return;
        }
        double[] spare = new double[amounts.length];
        Arrays.setAll(
                spare,
                i -> instance.lattice().increment(i) > 0 || isCorner(i, amounts[i])
                        ? 0
                        : amounts[i] - lowest(i, amounts[i]));
        double share = Math.min(1, excess / instance.spend(spare));
        Arrays.setAll(amounts, i -> Math.max(instance.low(i), amounts[i] - share * spare[i]));
    }

    /**
     * An interior-point method leaves every item a hair inside its range. This puts those that belong at an end or a
     * kink there, and lets the others make up for it.
     */
    private double[] settle(Mixture mixture) {
        double[] settled = mixture.mean().clone();
        IntList inside = new IntList();
        for (int i = 0; i < settled.length; i++) {
            double amount = mixture.amount(i);
            if (mixture.above()[i] > mixture.below()[i] && !isCorner(i, amount)) {
                inside.add(i);
            } else {
                settled[i] = amount;
            }
        }
        if (constraints.areMetBy(settled)) {
            return settled;
        }
        Envelopes envelopes = new Envelopes(constraints, settled);
        Candidates points = new Candidates();
        for (int at = 0; at < inside.size(); at++) {
            int i = inside.get(at);
            double reach = 0.5 * (mixture.above()[i] - mixture.below()[i]);
            double charge = constraints.charge(i, prices);
            points.count = 0;
            points.add(Math.max(lowest(i, settled[i]), settled[i] - reach));
            points.add(Math.min(highs[i], settled[i] + reach));
            points.gain[0] = charge * (points.to[0] - settled[i]);
            points.gain[1] = charge * (points.to[1] - settled[i]);
            envelopes.add(i, points);
        }
        // At these gains every mix that uses the priced rows in full is optimal, and the method ends at their centre.
        return context.solve(envelopes, limits, prices, 1e-6).mean();
    }

    private boolean isCorner(int item, double amount) {
        Curves curves = instance.curves();
        return amount == instance.low(item)
                || amount == highs[item]
                || curves.kinkAbove(item, amount) > curves.kinkAbove(item, Math.nextDown(amount));
    }

    /** The least amount that the item may be moved to: a threshold that it has passed stays passed. */
    private double lowest(int item, double amount) {
        Curves curves = instance.curves();
        int passed = curves.isStaircase(item) ? curves.kinkAbove(item, amount) : 0;
        return passed == 0 ? instance.low(item) : Math.max(instance.low(item), curves.kinks(item)[passed - 1]);
    }

    private Envelopes envelopes(Plan plan, boolean screens) {
        int most = 2 * DISTANCES.length + 5;
        double[][] lines = new double[x.length][];
        context.engine.host().run(x.length, instance.work(), (points, from, to) -> {
            long evaluated = 0;
            for (int i = from; i < to; i++) {
                if (list(plan, i, screens, points)) {
                    lines[i] = new double[2 * points.count];
                    System.arraycopy(points.to, 0, lines[i], 0, points.count);
                    System.arraycopy(points.gain, 0, lines[i], points.count, points.count);
                    evaluated += points.count;
                }
            }
            return evaluated;
        });
        context.countPass(most);
        Envelopes envelopes = new Envelopes(constraints, x);
        Candidates points = new Candidates();
        for (int i = 0; i < x.length; i++) {
            if (lines[i] != null) {
                points.count = lines[i].length / 2;
                System.arraycopy(lines[i], 0, points.to, 0, points.count);
                System.arraycopy(lines[i], points.count, points.gain, 0, points.count);
                envelopes.add(i, points);
            }
        }
        return envelopes;
    }

    /** Lists the item's candidates with their concave gains, and says whether it may move. */
    private boolean list(Plan plan, int item, boolean screens, Candidates points) {
        double low = lowest(item, x[item]);
        double high = highs[item];
        if (instance.lattice().increment(item) > 0 || low >= high) {
            return false;
        }
        points.count = 0;
        if (instance.curves().isStaircase(item)) {
            points.add(low);
            points.add(instance.hasFloor(item) ? high : low);
            points.gain[0] = 0;
            points.gain[1] = 0;
            return true;
        }
        double step = radius * (x[item] > low ? x[item] - low : 0.1 * Math.min(high - low, evenAmount(item)));
        if (screens && x[item] == low && plan.gain(item, low + step) < 0.5 * step * constraints.charge(item, prices)) {
            return false;
        }
        int own = layOut(item, low, high, step, points);
        for (int k = 0; k < points.count; k++) {
            points.gain[k] = plan.gain(item, points.to[k]);
        }
        makeConcave(points, own);
        return true;
    }

    private double evenAmount(int item) {
        return instance.cost(item) > 0
                ? instance.budget() / instance.size() / instance.cost(item)
                : Double.POSITIVE_INFINITY;
    }

    /** Lists rising amounts around the item's own, with the ends and the nearest kinks, and returns where its own is. */
    private int layOut(int item, double low, double high, double step, Candidates points) {
        points.add(low);
        points.add(x[item]);
        points.add(high);
        for (double distance : DISTANCES) {
            points.add(Math.max(low, x[item] - distance * step));
            points.add(Math.min(high, x[item] + distance * step));
        }
        double[] kinks = instance.curves().kinks(item);
        int above = instance.curves().kinkAbove(item, x[item]);
        for (int k = Math.max(0, above - 2); k < Math.min(kinks.length, above + 2); k++) {
            points.add(Math.max(low, Math.min(high, kinks[k])));
        }
        Arrays.sort(points.to, 0, points.count);
        int distinct = 1;
        for (int k = 1; k < points.count; k++) {
            if (points.to[k] > points.to[distinct - 1]) {
                points.to[distinct++] = points.to[k];
            }
        }
        points.count = distinct;
        return Arrays.binarySearch(points.to, 0, distinct, x[item]);
    }

    /** Lowers the gains until the slope never rises, and leaves the one at {@code own} as it is. */
    private static void makeConcave(Candidates points, int own) {
        double[] to = points.to;
        double[] gain = points.gain;
        double left = own > 0 ? gain[own - 1] / (to[own - 1] - to[own]) : Double.POSITIVE_INFINITY;
        double right = own + 1 < points.count ? gain[own + 1] / (to[own + 1] - to[own]) : 0;
        if (left < right) {
            left = 0.5 * (left + right);
            right = left;
        }
        for (int k = own + 1; k < points.count; k++) {
            right = Math.min(right, (gain[k] - gain[k - 1]) / (to[k] - to[k - 1]));
            gain[k] = gain[k - 1] + right * (to[k] - to[k - 1]);
        }
        for (int k = own - 1; k >= 0; k--) {
            left = Math.max(left, (gain[k + 1] - gain[k]) / (to[k + 1] - to[k]));
            gain[k] = gain[k + 1] - left * (to[k + 1] - to[k]);
        }
    }
}
