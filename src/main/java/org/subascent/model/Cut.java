package org.subascent.model;

import org.subascent.runtime.Workers;

/**
 * One overestimate of a black box within a box of amounts (Nemhauser and Wolsey). For any anchor y,
 *
 * <pre>F(x) <= F(y) + sum over x_i > y_i of the gain from y_i to x_i, with the other items at y
 *              - sum over x_i < y_i of the gain from x_i to y_i, with the other items at their highest</pre>
 *
 * Several threads may ask for terms at once, but for {@link #termsAt} only of different items.
 */
final class Cut {
    /** Each term is a difference of values, and inherits their rounding. */
    private static final double ROUNDING_PER_ITEM = 1e-14;

    final double[] anchor;
    /** F(y), with the rounding of all terms allowed for. */
    final double constant;

    private final State atAnchor;
    /** By item: what the highest plan loses if the item alone falls to the anchor. */
    private final double[] lossToAnchor;

    // By item: the candidates that it was last asked about, and its terms there.
    private final Corner.Row[] rows;
    private final double[][] terms;

    Cut(BlackBoxModel model, Corner corner, double[] anchor, Workers workers) {
        this.anchor = anchor;
        double value = model.value(anchor);
        constant = value + ROUNDING_PER_ITEM * anchor.length * (Math.abs(value) + 2 * Math.abs(corner.value));
        atAnchor = model.start(anchor.clone(), workers);
        lossToAnchor = new double[anchor.length];
        for (int i = 0; i < anchor.length; i++) {
            workers.checkStop();
            lossToAnchor[i] = anchor[i] > corner.box.low()[i] ? corner.loss(i, anchor[i]) : 0;
        }
        rows = new Corner.Row[anchor.length];
        terms = new double[anchor.length][];
    }

    /** The item's term at an amount from the anchor up. */
    double above(int item, double x) {
        return x > anchor[item] ? Math.max(0, atAnchor.gain(item, x)) : 0;
    }

    /** Its term at a lower amount, at which the highest plan has this loss. */
    double below(int item, double loss) {
        return Math.min(0, lossToAnchor[item] - loss);
    }

    /** Whether {@link #termsAt} would take no calls. */
    boolean knows(int item, Corner.Row row) {
        return rows[item] == row;
    }

    /** The terms at a row's amounts. Those that the last row had too cost no call. */
    double[] termsAt(int item, Corner.Row row) {
        Corner.Row last = rows[item];
        if (last != row) {
            double[] fresh = new double[row.amounts.length];
            for (int k = 0; k < fresh.length; k++) {
                double x = row.amounts[k];
                int known = last == null ? -1 : last.indexOf(x);
                fresh[k] =
                        known >= 0 ? terms[item][known] : x < anchor[item] ? below(item, row.loss(k)) : above(item, x);
            }
            rows[item] = row;
            terms[item] = fresh;
        }
        return terms[item];
    }
}
