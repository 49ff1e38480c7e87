package org.subascent.bound;

import org.subascent.backend.Menus;

/** The mean and deviation of each item's amount over relaxed optima. An item that wavers is the one to branch on. */
public final class Spread {
    private final double[] mean;
    private final double[] squares;
    private double weights;

    Spread(int itemCount) {
        mean = new double[itemCount];
        squares = new double[itemCount];
    }

    void add(Menus menus, Pricing pricing) {
        for (int i = 0; i < mean.length; i++) {
            double x = menus.x[i * Menus.SLOTS + pricing.slot[i]];
            if (i == pricing.split) {
                add(i, x, 1 - pricing.weight, weights);
                add(i, menus.x[i * Menus.SLOTS + pricing.otherSlot], pricing.weight, weights + 1 - pricing.weight);
            } else {
                add(i, x, 1, weights);
            }
        }
        weights++;
    }

    private void add(int item, double x, double weight, double before) {
        if (weight > 0) {
            double away = x - mean[item];
            mean[item] += away * (weight / (before + weight));
            squares[item] += weight * away * (x - mean[item]);
        }
    }

    /** Fits the budget, but may lie between allowed amounts. Not a copy. */
    public double[] mean() {
        return mean;
    }

    public double deviation(int item) {
        return Math.sqrt(Math.max(0, squares[item]) / weights);
    }
}
