package org.subascent.curve;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.subascent.problem.Curve;
import org.subascent.problem.Draws;
import org.subascent.problem.Items;
import org.subascent.problem.Points;
import org.subascent.runtime.Workers;

/** Every item's response {@code z = h(x)}. A curve is a sum of components: one per draw, or one alone. */
public final class Curves {
    private static final double[] NO_KINKS = {};

    private final Items items;
    /** Without draws a component is its item, whose parameters are read where they are. */
    private final boolean hasDraws;

    private final boolean hasOffsets;
    private final int[] firstComponent;
    private final double[] heights;
    private final double[] scales;
    private final double[] shapes;
    /** Each component's inflection, once it has been asked for; empty until {@link #keepInflections}. */
    private double[] inflections = {};

    private final double[][] kinks;

    public Curves(Items items) {
        this(items, Workers.ALONE);
    }

    public Curves(Items items, Workers workers) {
        this.items = items;
        int n = items.size();
        boolean anyDraws = false;
        boolean anyKinks = false;
        boolean anyOffsets = false;
        for (int i = 0; i < n; i++) {
            anyDraws |= items.draws(i).isPresent();
            anyKinks |= formula(i) == null;
            anyOffsets |= items.offset(i) != 0;
        }
        hasDraws = anyDraws;
        hasOffsets = anyOffsets;
        kinks = new double[anyKinks ? n : 0][];
        firstComponent = new int[hasDraws ? n + 1 : 1];
        for (int i = 1; i < firstComponent.length; i++) {
            firstComponent[i] =
                    firstComponent[i - 1] + items.draws(i - 1).map(Draws::size).orElse(1);
        }
        heights = new double[firstComponent[firstComponent.length - 1]];
        scales = new double[heights.length];
        shapes = new double[heights.length];

        workers.run(areAllPlain() ? 0 : n, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                read(i);
            }
        });
    }

    private void read(int item) {
        Formula smooth = formula(item);
        Draws draws = items.draws(item).orElse(null);
        for (int component = firstComponent(item), draw = 0;
                component < firstComponent(item + 1);
                component++, draw++) {
            if (hasDraws) {
                heights[component] = draws == null ? items.height(item) : draws.height(draw) / draws.size();
                scales[component] = draws == null ? items.scale(item) : draws.scale(draw);
                shapes[component] = draws == null ? items.shape(item) : draws.shape(draw);
            }
        }
        if (smooth == null) {
            kinks[item] = findKinks(item);
        }
    }

    private @Nullable Formula formula(int item) {
        return Formula.of(items.curve(item));
    }

    private int firstComponent(int item) {
        return hasDraws ? firstComponent[item] : item;
    }

    private double height(int component) {
        return hasDraws ? heights[component] : items.height(component);
    }

    private double scale(int component) {
        return hasDraws ? scales[component] : items.scale(component);
    }

    /** Call this before passes that ask for the same inflections many times. */
    public synchronized void keepInflections() {
        if (inflections.length == 0) {
            inflections = new double[firstComponent(items.size())];
        }
    }

    private double inflection(Formula smooth, int component) {
        double[] known = inflections;
        if (known.length == 0) {
            return smooth.inflection(shape(component));
        }
        // Threads that race here write the same number.
        if (known[component] == 0) {
            known[component] = smooth.inflection(shape(component));
        }
        return known[component];
    }

    private double shape(int component) {
        return hasDraws ? shapes[component] : items.shape(component);
    }

    private double[] findKinks(int item) {
        Points points = items.points(item).orElse(null);
        int each = points == null ? 1 : points.size();
        double[] found = new double[each * components(item)];
        for (int k = 0; k < found.length; k++) {
            double r = points == null ? 1 : points.x(k % each);
            found[k] = leastReaching(r, scale(firstComponent(item) + k / each), items.offset(item));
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
        if (shifted == 0 && smooth != null) {
            return 0;
        }
        double sum = 0;
        for (int component = firstComponent(item); component < firstComponent(item + 1); component++) {
            double r = shifted / scale(component);
            sum += height(component) * (smooth == null ? piecewise(item, r) : smooth.value(r, shape(component)));
        }
        return sum;
    }

    public double[] responses(double[] x) {
        return responses(x, Workers.ALONE);
    }

    public double[] responses(double[] x, Workers workers) {
        double[] z = new double[x.length];
        workers.run(vanishAt(x) ? 0 : x.length, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                z[i] = response(i, x[i]);
            }
        });
        return z;
    }

    /** The response if this one draw were the truth. */
    public double drawResponse(int item, int draw, double x) {
        Formula smooth = formula(item);
        int component = firstComponent(item) + draw;
        double r = (x + items.offset(item)) / scale(component);
        return components(item)
                * height(component)
                * (smooth == null ? piecewise(item, r) : smooth.value(r, shape(component)));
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
        int first = firstComponent(item);
        double offset = items.offset(item);
        double perUnit = 1 / scale(first);
        double[] sum = steps.rise;
        double[] logs = steps.logs;
        for (int k = 0; k < count; k++) {
            logs[k] = Elementary.log((steps.to[k] + offset) * perUnit);
            sum[k] = 0;
        }
        for (int component = first, end = firstComponent(item + 1); component < end; component++) {
            double shift = component == first ? 0 : Elementary.log(scale(first) / scale(component));
            double shape = shape(component);
            double height = height(component);
            for (int k = 0; k < count; k++) {
                if (logs[k] > Double.NEGATIVE_INFINITY) {
                    double t = Elementary.exp((logs[k] + shift) * shape);
                    sum[k] += height
                            * (smooth == Formula.HILL
                                    ? t / (1 + t)
                                    : smooth == Formula.POWER ? t : Elementary.covered(t));
                }
            }
        }
    }

    /** At least the response at x: for a curve that levels off, its height. */
    public double ceiling(int item, double x) {
        Formula smooth = formula(item);
        return !hasDraws && smooth != null && smooth.saturates() ? height(item) : response(item, x);
    }

    /** Reads the item's first component, to bring it into the cache. */
    public double touch(int item) {
        int first = firstComponent(item);
        double[] known = inflections;
        return height(first) + scale(first) + shape(first) + (first < known.length ? known[first] : 0);
    }

    /** A quick test: if it passes, all these amounts and all their responses are 0. */
    public boolean vanishAt(double[] x) {
        return kinks.length == 0 && !hasOffsets && areAllZero(x);
    }

    /** At the speed of memory even before the JIT compiler has run. A mix of 0 and -0 fails. */
    public static boolean areAllZero(double[] x) {
        return x[0] == 0 && Arrays.equals(x, 1, x.length, x, 0, x.length - 1);
    }

    public boolean haveOffsets() {
        return hasOffsets;
    }

    /** Whether every curve is smooth and without draws. */
    public boolean areAllPlain() {
        return !hasDraws && kinks.length == 0;
    }

    /** The amount, response and slope alone, for such a curve. */
    public void samplePlain(int item, double x, Sample into) {
        Formula smooth = Objects.requireNonNull(formula(item));
        double r = (x + items.offset(item)) / scale(item);
        double value = smooth.quickValue(r, shape(item));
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
        for (int component = firstComponent(item);
                smooth != null && component < firstComponent(item + 1);
                component++) {
            if (height(component) == 0) {
                continue;
            }
            double r = (x + items.offset(item)) / scale(component);
            double value = smooth.value(r, shape(component));
            double slope = smooth.slope(r, shape(component), value);
            double steepness = height(component) / scale(component);
            into.response += height(component) * value;
            into.slope += steepness * slope;
            double inflection = inflection(smooth, component);
            if (inflection > 0) {
                into.climb += steepness * (r <= inflection ? slope : smooth.peakSlope(inflection, shape(component)));
            }
            into.convex &= r <= inflection;
        }
    }

    /** From here on the curve is concave: its last inflection or kink. May be negative or infinite. */
    public double concaveFrom(int item) {
        Formula smooth = formula(item);
        if (smooth == null) {
            return kinks(item)[kinks(item).length - 1];
        }
        double last = 0;
        for (int component = firstComponent(item); component < firstComponent(item + 1); component++) {
            last = Math.max(last, inflection(smooth, component) * scale(component));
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
        for (int component = firstComponent(item); component < firstComponent(item + 1); component++) {
            double r = (x + items.offset(item)) / scale(component);
            sum += height(component) == 0
                    ? 0
                    : height(component) / scale(component) * smooth.steepestChord(r, shape(component));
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

    /** From here on the curve is flat; infinite if it never is. */
    public double flatFrom(int item) {
        for (int component = firstComponent(item); component < firstComponent(item + 1); component++) {
            if (height(component) > 0) {
                return formula(item) == null ? concaveFrom(item) : Double.POSITIVE_INFINITY;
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

    public int components(int item) {
        return firstComponent(item + 1) - firstComponent(item);
    }
}
