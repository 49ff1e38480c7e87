package org.subascent.curve;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.subascent.problem.Curve;
import org.subascent.problem.Draws;
import org.subascent.problem.Items;
import org.subascent.problem.Points;
import org.subascent.runtime.Workers;

/** Every item's response {@code z = h(x)}. A curve is a sum of parts: one per draw, or one alone. */
public final class Curves {
    private static final double[] NO_KINKS = {};

    private final Items items;
    /** Without draws a part is its item, whose parameters are read where they are. */
    private final boolean hasDraws;

    private final int[] firstPart;
    private final double[] heights;
    private final double[] scales;
    private final double[] shapes;
    /** Each part's bend, once it has been asked for. */
    private final double[] bends;

    private final double[][] kinks;

    public Curves(Items items) {
        this(items, Workers.ALONE);
    }

    public Curves(Items items, Workers workers) {
        this.items = items;
        int n = items.size();
        boolean anyDraws = false;
        boolean anyKinks = false;
        for (int i = 0; i < n; i++) {
            anyDraws |= items.draws(i).isPresent();
            anyKinks |= formula(i) == null;
        }
        hasDraws = anyDraws;
        kinks = new double[anyKinks ? n : 0][];
        firstPart = new int[hasDraws ? n + 1 : 1];
        for (int i = 1; i < firstPart.length; i++) {
            firstPart[i] =
                    firstPart[i - 1] + items.draws(i - 1).map(Draws::size).orElse(1);
        }
        heights = new double[firstPart[firstPart.length - 1]];
        scales = new double[heights.length];
        shapes = new double[heights.length];
        bends = new double[firstPart(n)];
        workers.run(areAllPlain() ? 0 : n, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                read(i);
            }
        });
    }

    private void read(int item) {
        Formula smooth = formula(item);
        Draws draws = items.draws(item).orElse(null);
        for (int part = firstPart(item), draw = 0; part < firstPart(item + 1); part++, draw++) {
            if (hasDraws) {
                heights[part] = draws == null ? items.height(item) : draws.height(draw) / draws.size();
                scales[part] = draws == null ? items.scale(item) : draws.scale(draw);
                shapes[part] = draws == null ? items.shape(item) : draws.shape(draw);
            }
        }
        if (smooth == null) {
            kinks[item] = findKinks(item);
        }
    }

    private @Nullable Formula formula(int item) {
        return Formula.of(items.curve(item));
    }

    private int firstPart(int item) {
        return hasDraws ? firstPart[item] : item;
    }

    private double height(int part) {
        return hasDraws ? heights[part] : items.height(part);
    }

    private double scale(int part) {
        return hasDraws ? scales[part] : items.scale(part);
    }

    private double bend(Formula smooth, int part) { // Threads that race here write the same number.
        if (bends[part] == 0) {
            bends[part] = smooth.bend(shape(part));
        }
        return bends[part];
    }

    private double shape(int part) {
        return hasDraws ? shapes[part] : items.shape(part);
    }

    private double[] findKinks(int item) {
        Points points = items.points(item).orElse(null);
        int each = points == null ? 1 : points.size();
        double[] found = new double[each * parts(item)];
        for (int k = 0; k < found.length; k++) {
            double r = points == null ? 1 : points.x(k % each);
            found[k] = leastReaching(r, scale(firstPart(item) + k / each), items.offset(item));
        }
        Arrays.sort(found);
        return found;
    }

    /** The least x of 0 or more whose r, as rounded, is at least this: a threshold must not be missed by one bit. */
    private static double leastReaching(double r, double scale, double offset) {
        long below = -1;
        long reaching = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
        while (reaching - below > 1) {
            long middle = (below + reaching) >>> 1;
            if ((Double.longBitsToDouble(middle) + offset) / scale >= r) {
                reaching = middle;
            } else {
                below = middle;
            }
        }
        return Double.longBitsToDouble(reaching);
    }

    public double response(int item, double x) {
        Formula smooth = formula(item);
        double shifted = x + items.offset(item);
        double sum = 0;
        for (int part = firstPart(item); part < firstPart(item + 1); part++) {
            double r = shifted / scale(part);
            sum += height(part) * (smooth == null ? piecewise(item, r) : smooth.value(r, shape(part)));
        }
        return sum;
    }

    public double[] responses(double[] x) {
        return responses(x, Workers.ALONE);
    }

    public double[] responses(double[] x, Workers workers) {
        double[] z = new double[x.length];
        workers.run(x.length, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                z[i] = response(i, x[i]);
            }
        });
        return z;
    }

    /** The response if this one draw were the truth. */
    public double drawResponse(int item, int draw, double x) {
        Formula smooth = formula(item);
        int part = firstPart(item) + draw;
        double r = (x + items.offset(item)) / scale(part);
        return parts(item) * height(part) * (smooth == null ? piecewise(item, r) : smooth.value(r, shape(part)));
    }

    private double piecewise(int item, double r) {
        Points points = items.points(item).orElse(null);
        if (points == null) {
            return r >= 1 ? 1 : 0;
        }
        int left = 0;
        int right = points.size() - 1;
        if (r >= points.x(right)) {
            return points.y(right);
        }
        while (right - left > 1) {
            int middle = (left + right) >>> 1;
            if (points.x(middle) <= r) {
                left = middle;
            } else {
                right = middle;
            }
        }
        double along = (r - points.x(left)) / (points.x(right) - points.x(left));
        return points.y(left) + along * (points.y(right) - points.y(left));
    }

    /** Fills in how much each step from x raises the response. */
    public void rises(int item, double x, Candidates steps) {
        int count = steps.count;
        steps.to[count] = x;
        responses(item, steps, count + 1);
        double[] rise = steps.rise;
        for (int k = 0; k < count; k++) {
            rise[k] = rise[k] > rise[count] ? rise[k] - rise[count] : 0;
        }
    }

    /** Fills in, as the rises, the responses at the ends of the first steps. */
    public void responses(int item, Candidates steps, int count) {
        Formula smooth = formula(item);
        if (smooth == Formula.HILL || smooth == Formula.POWER || smooth == Formula.EXPONENTIAL) {
            responsesFromPowers(item, smooth, steps, count);
        } else {
            for (int k = 0; k < count; k++) {
                steps.rise[k] = response(item, steps.to[k]);
            }
        }
    }

    /** The curves that are functions of {@code r^k} share one logarithm among all draws. */
    private void responsesFromPowers(int item, Formula smooth, Candidates steps, int count) {
        int first = firstPart(item);
        double offset = items.offset(item);
        double perUnit = 1 / scale(first);
        double[] sum = steps.rise;
        double[] power = steps.powers;
        for (int k = 0; k < count; k++) {
            steps.logs[k] = (steps.to[k] + offset) * perUnit;
            sum[k] = 0;
        }
        steps.lanes.log(steps.logs, count);
        for (int part = first; part < firstPart(item + 1); part++) {
            double shift = part == first ? 0 : Elementary.log(scale(first) / scale(part));
            steps.lanes.exp(steps.logs, shift, shape(part), power, count);
            for (int k = 0; k < count; k++) {
                double t = power[k];
                sum[k] += height(part)
                        * (smooth == Formula.HILL ? t / (1 + t) : smooth == Formula.POWER ? t : -Elementary.expm1(-t));
            }
        }
    }

    /** At least the response at x: for a curve that levels off, its height. */
    public double ceiling(int item, double x) {
        Formula smooth = formula(item);
        return !hasDraws && smooth != null && smooth.levelsOff() ? height(item) : response(item, x);
    }

    /** Whether every curve is smooth and without draws. */
    public boolean areAllPlain() {
        return !hasDraws && kinks.length == 0;
    }

    /** The amount, response and slope alone, for such a curve. */
    public void samplePlain(int item, double x, Sample into) {
        Formula smooth = Objects.requireNonNull(formula(item));
        double r = (x + items.offset(item)) / scale(item);
        double value = smooth.value(r, shape(item));
        into.x = x;
        into.response = height(item) * value;
        into.slope = height(item) / scale(item) * smooth.slope(r, shape(item), value);
    }

    public void sample(int item, double x, Sample into) {
        Formula smooth = formula(item);
        into.x = x;
        into.response = smooth == null ? response(item, x) : 0;
        into.slope = 0;
        into.climb = 0;
        into.convex = true;
        for (int part = firstPart(item); smooth != null && part < firstPart(item + 1); part++) {
            if (height(part) == 0) {
                continue;
            }
            double r = (x + items.offset(item)) / scale(part);
            double value = smooth.value(r, shape(part));
            double slope = smooth.slope(r, shape(part), value);
            double steepness = height(part) / scale(part);
            into.response += height(part) * value;
            into.slope += steepness * slope;
            double bend = bend(smooth, part);
            if (bend > 0) {
                into.climb += steepness * (r <= bend ? slope : smooth.peakSlope(bend, shape(part)));
            }
            into.convex &= r <= bend;
        }
    }

    /** From here on the curve is concave: its last bend or kink. May be negative or infinite. */
    public double lastBend(int item) {
        Formula smooth = formula(item);
        if (smooth == null) {
            return kinks(item)[kinks(item).length - 1];
        }
        double last = 0;
        for (int part = firstPart(item); part < firstPart(item + 1); part++) {
            last = Math.max(last, bend(smooth, part) * scale(part));
        }
        return last - items.offset(item);
    }

    /** Whether the response at 0 is sure to be 0. */
    public boolean startsAtZero(int item) {
        return formula(item) == null ? response(item, 0) == 0 : items.offset(item) == 0;
    }

    /** No step up from x raises the response by more than this per unit of amount, give or take rounding. */
    public double steepestChord(int item, double x) {
        Formula smooth = formula(item);
        if (smooth == null) {
            double kink = steepestKink(item, x, Double.POSITIVE_INFINITY);
            return kink > x ? (response(item, kink) - response(item, x)) / (kink - x) : 0;
        }
        double sum = 0;
        for (int part = firstPart(item); part < firstPart(item + 1); part++) {
            double r = (x + items.offset(item)) / scale(part);
            sum += height(part) == 0 ? 0 : height(part) / scale(part) * smooth.steepestChord(r, shape(part));
        }
        return sum;
    }

    /** The kink above x and up to the limit that the response rises to most steeply; x if it rises to none. */
    public double steepestKink(int item, double x, double limit) {
        double base = response(item, x);
        double best = x;
        double steepest = 0;
        for (int k = kinkAbove(item, x); k < kinks(item).length && kinks(item)[k] <= limit; k++) {
            double slope = (response(item, kinks(item)[k]) - base) / (kinks(item)[k] - x);
            if (slope > steepest) {
                steepest = slope;
                best = kinks(item)[k];
            }
        }
        return best;
    }

    /** The r at which one of the item's parts turns from convex to concave. */
    public double bend(int item, int part) {
        Formula smooth = formula(item);
        return smooth == null ? 0 : bend(smooth, firstPart(item) + part);
    }

    /** From here on the curve is flat; infinite if it never is. */
    public double flatFrom(int item) {
        for (int part = firstPart(item); part < firstPart(item + 1); part++) {
            if (height(part) > 0) {
                return formula(item) == null ? lastBend(item) : Double.POSITIVE_INFINITY;
            }
        }
        return 0;
    }

    /** The thresholds or table points, as rising amounts; none for a smooth curve. Not a copy. */
    public double[] kinks(int item) {
        return formula(item) == null ? kinks[item] : NO_KINKS;
    }

    /** The index of the first kink above x, which is their number if there is none. */
    public int kinkAbove(int item, double x) {
        double[] all = kinks(item);
        int from = 0;
        for (int to = all.length; from < to; ) {
            int middle = (from + to) >>> 1;
            if (all[middle] > x) {
                to = middle;
            } else {
                from = middle + 1;
            }
        }
        return from;
    }

    /** Whether the curve is flat between its kinks. */
    public boolean isStaircase(int item) {
        return formula(item) == null && items.curve(item) == Curve.THRESHOLD;
    }

    public int parts(int item) {
        return firstPart(item + 1) - firstPart(item);
    }
}
