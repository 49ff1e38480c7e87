package org.subascent.model;

import java.util.Arrays;
import org.subascent.runtime.Workers;

/**
 * A black box at a box's highest corner, where every item adds least. It also holds each item's candidate amounts, with
 * what the corner loses if the item alone falls to them, since all {@link Cut}s of the box share those.
 */
final class Corner {
    /** One item's candidates. */
    final class Row {
        /** Rising, from the item's lowest. */
        final double[] amounts;

        private final int item;
        /** NaN until it is asked for: most items are in no anchor, and need none. */
        private final double[] losses;

        private Row(int item, double[] amounts) {
            this.item = item;
            this.amounts = amounts;
            losses = new double[amounts.length];
            Arrays.fill(losses, Double.NaN);
        }

        double loss(int k) {
            if (Double.isNaN(losses[k])) {
                losses[k] = callForLoss(item, amounts[k]);
            }
            return losses[k];
        }

        /** Negative if it is no candidate. */
        int indexOf(double amount) {
            return Arrays.binarySearch(amounts, amount);
        }
    }

    final Box box;
    final double value;
    final Row[] rows;

    private final State state;

    Corner(BlackBoxModel model, Box box) {
        this.box = box;
        value = model.value(box.high());
        state = model.start(box.high().clone(), Workers.ALONE);
        rows = new Row[box.low().length];
        Arrays.setAll(rows, i -> new Row(i, candidates(i, new double[] {box.high()[i]}, 1)));
    }

    /** Makes the first {@code count} of these amounts, and the lowest, the item's candidates. */
    Row propose(int item, double[] amounts, int count) {
        double[] candidates = candidates(item, amounts, count);
        if (!Arrays.equals(candidates, rows[item].amounts)) {
            rows[item] = new Row(item, candidates);
        }
        return rows[item];
    }

    private double[] candidates(int item, double[] amounts, int count) {
        double[] sorted = new double[count + 1];
        Arrays.setAll(sorted, k -> clamp(item, k < count ? amounts[k] : box.low()[item]));
        Arrays.sort(sorted);
        int distinct = 1;
        for (double amount : sorted) {
            if (amount > sorted[distinct - 1]) {
                sorted[distinct++] = amount;
            }
        }
        return Arrays.copyOf(sorted, distinct);
    }

    /** The nearest amount within the box. */
    double clamp(int item, double x) {
        return Math.max(box.low()[item], Math.min(box.high()[item], x));
    }

    /** What the corner loses if the item alone falls to this amount. For one thread per item. */
    double loss(int item, double x) {
        int k = rows[item].indexOf(x);
        return k >= 0 ? rows[item].loss(k) : callForLoss(item, x);
    }

    /** The same without the candidates, for any thread. */
    double callForLoss(int item, double x) {
        return x < box.high()[item] ? Math.max(0, -state.gain(item, x)) : 0;
    }
}
