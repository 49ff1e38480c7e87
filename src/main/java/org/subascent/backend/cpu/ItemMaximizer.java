package org.subascent.backend.cpu;

import java.util.ArrayList;
import java.util.List;
import org.subascent.curve.Curves;
import org.subascent.curve.Sample;
import org.subascent.model.Instance;
import org.subascent.model.ItemTerm;
import org.subascent.model.Lattice;
import org.subascent.runtime.Tuning;

/**
 * Bounds one item's profit, {@code term(h(x)) - price * (x - low)}, over its whole range. The range is cut into cells;
 * what is known of the curve and of the term bounds the profit inside each; and the highest cell is split until it is
 * close to the best profit seen. For use by one thread.
 */
public final class ItemMaximizer {
    private static final double CLOSED = Double.NEGATIVE_INFINITY;

    /** A sampled amount, and the cell from it to the next. */
    private static final class Point {
        final Sample curve = new Sample();
        double term;
        double termSlope;
        int next;
        double cellBound;
        double splitAt;
    }

    private final Curves curves;
    private final Lattice lattice;
    private final List<Point> points = new ArrayList<>();
    private int count;
    private int item;
    private double low;
    private double price;
    private double concaveFrom;
    private double bestProfit;
    private double bestX;
    private double bestTerm;

    public ItemMaximizer(Instance instance) {
        curves = instance.curves();
        lattice = instance.lattice();
    }

    /**
     * Returns a bound on the profit that is, where the points suffice, within the tolerance of its maximum.
     *
     * @param unitPrice per unit of the item's amount
     * @param near an amount near which the maximum is expected
     */
    public double maximize(
            int newItem, ItemTerm term, double unitPrice, double from, double to, double near, double tolerance) {
        // Cells must end at multiples of the increment, or the one after a cell's start would be passed over.
        double hint = lattice.down(newItem, near);
        item = newItem;
        low = from;
        price = unitPrice;
        concaveFrom = curves.concaveFrom(item);
        count = 0;
        bestProfit = Double.NEGATIVE_INFINITY;
        sample(term, from).cellBound = CLOSED;
        Point first = points.get(0);
        // No amount pays if the term's steepest slope, along the curve's steepest chord, does not.
        double chord = hint > from ? Double.POSITIVE_INFINITY : curves.steepestChord(item, from) * (1 + 1e-9);
        if (to > from && !(term.form() == ItemTerm.Form.CONCAVE && first.termSlope * chord <= price)) {
            Point last = sample(term, to);
            last.cellBound = CLOSED;
            first.next = 1;
            double rise = last.curve.response - first.curve.response;
            if (term.form() == ItemTerm.Form.CONVEX
                    && rise > 0
                    && last.term >= first.term
                    && (last.term - first.term) * chord <= price * rise) {
                return bestProfit;
            }
            if (hint > from && hint < to) {
                split(term, points.get(0), hint);
            } else {
                bound(term.form(), points.get(0));
            }
        }
        while (true) {
            Point highest = points.get(0);
            for (int k = 1; k < count; k++) {
                highest = points.get(k).cellBound > highest.cellBound ? points.get(k) : highest;
            }
            if (highest.cellBound <= bestProfit + tolerance || count == Tuning.MOST_CELLS) {
                return Math.max(bestProfit, highest.cellBound);
            }
            split(term, highest, highest.splitAt);
        }
    }

    /** The most profitable amount seen. */
    public double bestAmount() {
        return bestX;
    }

    /** The highest profit seen, which the maximum is sure to reach. */
    public double bestProfit() {
        return bestProfit;
    }

    /** The term at {@link #bestAmount}. */
    public double bestTerm() {
        return bestTerm;
    }

    int evaluations() {
        return count;
    }

    private Point sample(ItemTerm term, double x) {
        if (count == points.size()) {
            points.add(new Point());
        }
        Point point = points.get(count++);
        curves.sample(item, x, point.curve);
        point.term = term.at(point.curve.response);
        point.termSlope = term.form() == ItemTerm.Form.CONCAVE ? Math.max(0, term.slope()) : 0;
        double profit = point.term - price * (x - low);
        if (profit > bestProfit || Double.isNaN(profit)) {
            bestProfit = Double.isNaN(profit) ? Double.POSITIVE_INFINITY : profit;
            bestX = x;
            bestTerm = point.term;
        }
        return point;
    }

    private void split(ItemTerm term, Point left, double x) {
        Point middle = sample(term, x);
        middle.next = left.next;
        left.next = count - 1;
        bound(term.form(), left);
        bound(term.form(), middle);
    }

    /** Bounds the profit strictly between this point and the next, and picks where to split there. */
    private void bound(ItemTerm.Form form, Point left) {
        Point right = points.get(left.next);
        double a = left.curve.x;
        double b = right.curve.x;
        double[] kinks = curves.kinks(item);
        int firstKink = curves.kinkAbove(item, a);
        int kinksInside = kinks.length == 0 ? 0 : curves.kinkAbove(item, Math.nextDown(b)) - firstKink;
        // Terms never fall, which is all that holds across a kink.
        left.cellBound = right.term - price * ((price < 0 ? b : a) - low);
        left.splitAt = a + (b - a) / 2;
        if (kinksInside > 0) {
            left.splitAt = lattice.past(item, kinks[firstKink + kinksInside / 2]);
        } else if (curves.isStaircase(item)) {
            left.cellBound = CLOSED;
        } else if (form != ItemTerm.Form.RISING) {
            boundSmooth(form, left, right);
        }
        double increment = lattice.increment(item);
        if (increment > 0) {
            left.splitAt = lattice.up(item, Math.min(left.splitAt, b - 1.5 * increment));
            left.splitAt = Math.max(left.splitAt, lattice.next(item, a));
        }
        if (!(left.splitAt > a && left.splitAt < b)) {
            left.splitAt = lattice.next(item, a);
            left.cellBound = left.splitAt < b ? left.cellBound : CLOSED;
        }
    }

    private void boundSmooth(ItemTerm.Form form, Point left, Point right) {
        Sample a = left.curve;
        Sample b = right.curve;
        double length = b.x - a.x;
        // The curve lies under a roof from a to an apex to b. A convex curve's roof is its chord.
        double apexAlong = 0;
        double apex = a.response;
        if (!b.convex) {
            double climb = a.x > concaveFrom ? 0 : Math.max(0, b.climb - a.climb) + 4 * Math.ulp(b.climb);
            double steepest = a.slope + climb;
            double flattest = b.slope > climb && b.slope < Double.POSITIVE_INFINITY ? b.slope - climb : 0;
            double meeting = (b.response - a.response - flattest * length) / (steepest - flattest);
            apexAlong = meeting > 0 ? Math.min(meeting, length) : 0;
            apex = Math.max(a.response, b.response - flattest * (length - apexAlong));
            if (concaveFrom > a.x + 0.05 * length && concaveFrom < b.x - 0.05 * length) {
                left.splitAt = concaveFrom;
            } else if (steepest > 2 * flattest) {
                left.splitAt = a.x + Math.max(0.1 * length, Math.min(0.7 * length, apexAlong));
            }
        }
        double roof;
        if (form == ItemTerm.Form.CONCAVE) {
            roof = Math.min(
                    under(left, left.termSlope, a, b, apexAlong, apex),
                    under(right, right.termSlope, a, b, apexAlong, apex));
        } else {
            double chord = b.response > a.response ? (right.term - left.term) / (b.response - a.response) : 0;
            roof = under(left, Math.max(0, chord), a, b, apexAlong, apex);
        }
        // Written so that a roof lost to overflow leaves the plain bound in place.
        if (roof < left.cellBound) {
            left.cellBound = roof;
        }
    }

    /** The highest profit on the roof, if the term lies under the line of this slope through that point. */
    private double under(Point through, double slope, Sample a, Sample b, double apexAlong, double apex) {
        double z = through.curve.response;
        double atA = slope * (a.response - z);
        double atApex = slope * (apex - z) - price * apexAlong;
        double atB = slope * (b.response - z) - price * (b.x - a.x);
        return through.term - price * (a.x - low) + Math.max(atA, Math.max(atApex, atB));
    }
}
