package org.subascent.curve;

/**
 * The scan's inner loops, over many candidate steps at once. All implementations give the same bits. Arrays must be
 * {@linkplain #padded padded}, and entries past {@code count} may be overwritten.
 */
public interface Lanes {
    /** The widest vector that any implementation uses. */
    int WIDTH = 8;

    static int padded(int count) {
        return (count + WIDTH - 1) / WIDTH * WIDTH;
    }

    /** Replaces each value by its logarithm. */
    void log(double[] values, int count);

    /** {@code out[k] = exp(factor * (values[k] + shift))}. */
    void exp(double[] values, double shift, double factor, double[] out, int count);

    /**
     * {@code out[k] += sum_j weight[j] * g(rate[j] * rise[k])}, where g(a) is a up to {@code straight[j]} and goes on
     * from there as {@code 1 - exp(-a)} does from 0. No argument may be negative.
     */
    void addCovered(
            double[] weight, double[] rate, double[] straight, int terms, double[] rise, double[] out, int count);

    /** {@code out[k] += sum_j weight[j] * (sqrt(load[j] + rate[j] * rise[k]) - sqrt(load[j]))}. */
    void addRoots(double[] weight, double[] rate, double[] load, int terms, double[] rise, double[] out, int count);
}
