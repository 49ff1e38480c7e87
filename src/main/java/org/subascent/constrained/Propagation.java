package org.subascent.constrained;

import java.util.Optional;
import org.subascent.model.Box;
import org.subascent.model.Constraints;
import org.subascent.model.Lattice;
import org.subascent.problem.Constraint;

/** Narrows a box to the amounts that each row allows, if the row's other items do it every favour. */
public final class Propagation {
    private static final int MOST_PASSES = 4;

    /** Covers the rounding of a row's highest use, from which a difference is taken. */
    private static final double LIFT = 1 + 1e-14;

    private Propagation() {}

    /** The narrowed box; none if it is proven to hold no plan that meets the rows. */
    public static Optional<Box> narrow(Constraints rows, Lattice lattice, Box box) {
        double[] low = box.low().clone();
        double[] high = box.high().clone();
        boolean narrowed = true;
        for (int pass = 0; narrowed; pass++) {
            double[] least = rows.totals(low);
            double[] most = rows.totals(high);
            for (int k = 0; k < rows.count(); k++) {
                if (least[k] > rows.widestMax(k) || most[k] < rows.widestMin(k)) {
                    return Optional.empty();
                }
            }
            narrowed = false;
            for (int i = 0; i < low.length && pass < MOST_PASSES; i++) {
                double width = high[i] - low[i];
                double top = Math.max(low[i], lattice.down(i, low[i] + rows.room(i, least, Constraint.TOLERANCE)));
                double bottom = Math.min(high[i], lattice.up(i, Math.max(0, high[i] - surplus(rows, i, most))));
                if (bottom > top) {
                    return Optional.empty();
                }
                low[i] = Math.max(low[i], bottom);
                high[i] = Math.min(high[i], top);
                narrowed |= high[i] - low[i] < 0.9 * width;
            }
        }
        return Optional.of(new Box(low, high));
    }

    /** The most that the item can give up, if the rows have these totals, before it breaks a min. */
    private static double surplus(Constraints rows, int item, double[] totals) {
        double surplus = Double.POSITIVE_INFINITY;
        for (int entry = rows.start[item]; entry < rows.start[item + 1]; entry++) {
            int k = rows.row[entry];
            if (rows.min[k] > 0) {
                surplus = Math.min(surplus, (LIFT * totals[k] - rows.widestMin(k)) / rows.use[entry]);
            }
        }
        return surplus;
    }
}
