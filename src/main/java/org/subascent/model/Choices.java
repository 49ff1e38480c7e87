package org.subascent.model;

/**
 * A few amounts for each of some items, numbered in one sequence. A <i>position</i> is an index into {@link #items}; the
 * item there has the choices from {@code first[position]} up to {@code first[position + 1]}, rising from its lowest
 * amount. The arrays are never changed.
 */
public final class Choices {
    public final int[] items;
    public final int[] first;

    // By choice.
    public final int[] position;
    public final double[] amount;
    /** What the amount costs above the item's lowest. */
    public final double[] spend;

    final double[] response;

    /** Takes, for each position, distinct rising amounts that start at the item's lowest. */
    public Choices(Instance instance, int[] items, double[][] amounts) {
        this.items = items;
        first = new int[items.length + 1];
        for (int p = 0; p < items.length; p++) {
            first[p + 1] = first[p] + amounts[p].length;
        }
        position = new int[first[items.length]];
        amount = new double[position.length];
        spend = new double[position.length];
        response = new double[position.length];
        for (int p = 0; p < items.length; p++) {
            for (int c = first[p]; c < first[p + 1]; c++) {
                position[c] = p;
                amount[c] = amounts[p][c - first[p]];
                spend[c] = instance.cost(items[p]) * (amount[c] - amounts[p][0]);
                response[c] = instance.curves().response(items[p], amount[c]);
            }
        }
    }

    public int size() {
        return amount.length;
    }

    /** For each position, the choice that has the plan's amount. There must be one. */
    int[] of(double[] plan) {
        int[] chosen = new int[items.length];
        for (int p = 0; p < items.length; p++) {
            chosen[p] = first[p];
            while (amount[chosen[p]] < plan[items[p]]) {
                chosen[p]++;
            }
        }
        return chosen;
    }
}
