package org.subascent.model;

/** A running sum that keeps what rounding drops, so that adding and taking away does not drift. */
public final class Sum {
    private final double[] pair = new double[2];

    public void add(double term) {
        add(pair, 0, term);
    }

    public double value() {
        return pair[0] + pair[1];
    }

    /** Adds to the sum kept in {@code pairs[2 * index]} and the entry after it, and returns the new sum. */
    static double add(double[] pairs, int index, double term) {
        double old = pairs[2 * index];
        double sum = old + term;
        double taken = sum - old;
        pairs[2 * index] = sum;
        pairs[2 * index + 1] += (old - (sum - taken)) + (term - taken);
        return sum + pairs[2 * index + 1];
    }
}
