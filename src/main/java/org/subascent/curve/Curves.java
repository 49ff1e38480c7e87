package org.subascent.curve;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.subascent.problem.Curve;
import org.subascent.problem.Draws;
import org.subascent.problem.Items;
import org.subascent.problem.Points;

/** Every item's response {@code z = h(x)}. A curve is a sum of parts: one per draw, or one alone. */
public final class Curves {
    private static final double[] NO_KINKS = {};

    private final Items items;
    private final @Nullable Formula[] formula;
    private final int[] firstPart;
    private final double[] height;
    private final double[] scale;
    private final double[] shape;
    private final double[] bend;
    private final double[][] kinks;

    public Curves(Items items) {
        this.items = items;
        int n = items.size();
        formula = new Formula[n];
        firstPart = new int[n + 1];
        kinks = new double[n][];
        for (int i = 0; i < n; i++) {
            Draws draws = items.draws(i).orElse(null);
            firstPart[i + 1] = firstPart[i] + (draws == null ? 1 : draws.size());
        }
        height = new double[firstPart[n]];
        scale = new double[height.length];
        shape = new double[height.length];
        bend = new double[height.length];
        for (int i = 0; i < n; i++) {
            read(i);
        }
    }

    private void read(int item) {
        Formula smooth = Formula.of(items.curve(item));
        Draws draws = items.draws(item).orElse(null);
        for (int part = firstPart[item], draw = 0; part < firstPart[item + 1]; part++, draw++) {
            height[part] = draws == null ? items.height(item) : draws.height(draw) / draws.size();
            scale[part] = draws == null ? items.scale(item) : draws.scale(draw);
            shape[part] = draws == null ? items.shape(item) : draws.shape(draw);
            bend[part] = smooth == null ? 0 : smooth.bend(shape[part]);
        }
        formula[item] = smooth;
        kinks[item] = smooth == null ? findKinks(item) : NO_KINKS;
    }

    private double[] findKinks(int item) {
        Points points = items.points(item).orElse(null);
        int each = points == null ? 1 : points.size();
        double[] found = new double[each * parts(item)];
        for (int k = 0; k < found.length; k++) {
            double r = points == null ? 1 : points.x(k % each);
            found[k] = leastReaching(r, scale[firstPart[item] + k / each], items.offset(item));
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
        Formula smooth = formula[item];
        double shifted = x + items.offset(item);
        double sum = 0;
        for (int part = firstPart[item]; part < firstPart[item + 1]; part++) {
            double r = shifted / scale[part];
            sum += height[part] * (smooth == null ? piecewise(item, r) : smooth.value(r, shape[part]));
        }
        return sum;
    }

    public double[] responses(double[] x) {
        double[] z = new double[x.length];
        for (int i = 0; i < z.length; i++) {
            z[i] = response(i, x[i]);
        }
        return z;
    }

    /** The response if this one draw were the truth. */
    public double drawResponse(int item, int draw, double x) {
        Formula smooth = formula[item];
        int part = firstPart[item] + draw;
        double r = (x + items.offset(item)) / scale[part];
        return parts(item) * height[part] * (smooth == null ? piecewise(item, r) : smooth.value(r, shape[part]));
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
        Formula smooth = formula[item];
        int count = steps.count;
        double[] rise = steps.rise;
        steps.to[count] = x;
        if (smooth == Formula.HILL || smooth == Formula.POWER || smooth == Formula.EXPONENTIAL) {
            responsesFromPowers(item, smooth, steps, count + 1);
        } else {
            for (int k = 0; k <= count; k++) {
                rise[k] = response(item, steps.to[k]);
            }
        }
        for (int k = 0; k < count; k++) {
            rise[k] = rise[k] > rise[count] ? rise[k] - rise[count] : 0;
        }
    }

    /** The curves that are functions of {@code r^k} share one logarithm among all draws. */
    private void responsesFromPowers(int item, Formula smooth, Candidates steps, int count) {
        int first = firstPart[item];
        double offset = items.offset(item);
        double perUnit = 1 / scale[first];
        double[] sum = steps.rise;
        double[] power = steps.powers;
        for (int k = 0; k < count; k++) {
            steps.logs[k] = (steps.to[k] + offset) * perUnit;
            sum[k] = 0;
        }
        steps.lanes.log(steps.logs, count);
        for (int part = first; part < firstPart[item + 1]; part++) {
            double shift = part == first ? 0 : Elementary.log(scale[first] / scale[part]);
            steps.lanes.exp(steps.logs, shift, shape[part], power, count);
            for (int k = 0; k < count; k++) {
                double t = power[k];
                sum[k] += height[part]
                        * (smooth == Formula.HILL ? t / (1 + t) : smooth == Formula.POWER ? t : -Elementary.expm1(-t));
            }
        }
    }

    public void sample(int item, double x, Sample into) {
        Formula smooth = formula[item];
        into.x = x;
        into.response = smooth == null ? response(item, x) : 0;
        into.slope = 0;
        into.climb = 0;
        into.convex = true;
        for (int part = firstPart[item]; smooth != null && part < firstPart[item + 1]; part++) {
            if (height[part] == 0) {
                continue;
            }
            double r = (x + items.offset(item)) / scale[part];
            double value = smooth.value(r, shape[part]);
            double slope = smooth.slope(r, shape[part], value);
            double steepness = height[part] / scale[part];
            into.response += height[part] * value;
            into.slope += steepness * slope;
            if (bend[part] > 0) {
                into.climb += steepness * (r <= bend[part] ? slope : smooth.peakSlope(bend[part], shape[part]));
            }
            into.convex &= r <= bend[part];
        }
    }

    /** From here on the curve is concave: its last bend or kink. May be negative or infinite. */
    public double lastBend(int item) {
        if (formula[item] == null) {
            return kinks[item][kinks[item].length - 1];
        }
        double last = 0;
        for (int part = firstPart[item]; part < firstPart[item + 1]; part++) {
            last = Math.max(last, bend[part] * scale[part]);
        }
        return last - items.offset(item);
    }

    /** From here on the curve is flat; infinite if it never is. */
    public double flatFrom(int item) {
        for (int part = firstPart[item]; part < firstPart[item + 1]; part++) {
            if (height[part] > 0) {
                return formula[item] == null ? lastBend(item) : Double.POSITIVE_INFINITY;
            }
        }
        return 0;
    }

    /** The thresholds or table points, as rising amounts; none for a smooth curve. Not a copy. */
    public double[] kinks(int item) {
        return kinks[item];
    }

    /** The index of the first kink above x, which is their number if there is none. */
    public int kinkAbove(int item, double x) {
        double[] all = kinks[item];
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
        return formula[item] == null && items.curve(item) == Curve.THRESHOLD;
    }

    public int parts(int item) {
        return firstPart[item + 1] - firstPart[item];
    }
}
