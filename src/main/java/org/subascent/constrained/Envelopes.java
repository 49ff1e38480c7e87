package org.subascent.constrained;

import java.util.Arrays;
import org.subascent.curve.Candidates;
import org.subascent.model.Constraints;

/** The concave envelope of each item's candidate amounts and their values, for the items that have a choice. */
final class Envelopes {
    final Constraints rows;
    /** Every item's amount if it has no choice, and else its first corner's. */
    final double[] base;

    /** The value of the items that have no choice. */
    double fixedValue;

    int count;
    int[] item = new int[16];
    /** Envelope e has the corners from {@code start[e]} up to {@code start[e + 1]}, two at least, rising. */
    int[] start = new int[item.length + 1];

    double[] amount = new double[64];
    double[] value = new double[amount.length];

    /** Items that are not added stay at these amounts, and are worth nothing. */
    Envelopes(Constraints rows, double[] x) {
        this.rows = rows;
        base = x.clone();
    }

    /** Adds an item with these rising amounts and their gains. */
    void add(int newItem, Candidates points) {
        add(newItem, points.to, points.gain, 0, points.count);
    }

    /** The same for a stretch of two arrays. */
    void add(int newItem, double[] amounts, double[] values, int from, int to) {
        int first = start[count];
        reserve(first + to - from);
        int end = first;
        for (int k = from; k < to; k++) {
            if (end > first && amounts[k] <= amount[end - 1]) {
                continue;
            }
            while (end > first + 1
                    && (value[end - 1] - value[end - 2]) * (amounts[k] - amount[end - 1])
                            <= (values[k] - value[end - 1]) * (amount[end - 1] - amount[end - 2])) {
                end--;
            }
            amount[end] = amounts[k];
            value[end++] = values[k];
        }
        base[newItem] = amount[first];
        if (end == first + 1) {
            fixedValue += value[first];
        } else {
            item[count++] = newItem;
            start[count] = end;
        }
    }

    private void reserve(int corners) {
        if (corners > amount.length) {
            amount = Arrays.copyOf(amount, 2 * corners);
            value = Arrays.copyOf(value, amount.length);
        }
        if (count == item.length) {
            item = Arrays.copyOf(item, 2 * count);
            start = Arrays.copyOf(start, item.length + 1);
        }
    }

    /** The envelope's most profitable corner at this price per unit, searched for from a corner near it. */
    int best(int envelope, double charge, int near) {
        int corner = near;
        while (corner + 1 < start[envelope + 1] && gain(corner, corner + 1, charge) > 0) {
            corner++;
        }
        while (corner > start[envelope] && gain(corner - 1, corner, charge) < 0) {
            corner--;
        }
        return corner;
    }

    /** How much more profitable one corner is than another. */
    double gain(int from, int to, double charge) {
        return value[to] - value[from] - charge * (amount[to] - amount[from]);
    }
}
