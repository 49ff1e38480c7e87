package org.subascent.summary;

/**
 * Arithmetic on the first n entries of arrays, where a result may replace an argument. The JIT compiler turns each of
 * these loops into vector code, which it does only for a short body with one index and no branch.
 */
public final class Flat {
    /** From here on, {@code exp(-x)} is below the rounding of 1. */
    public static final double SATURATED = 40;

    private Flat() {}

    public static void multiply(int n, double[] a, double[] b, double[] into) {
        for (int k = 0; k < n; k++) {
            into[k] = a[k] * b[k];
        }
    }

    public static void add(int n, double[] a, double[] into) {
        for (int k = 0; k < n; k++) {
            into[k] += a[k];
        }
    }

    /** Adds {@code a * b}. */
    public static void addProduct(int n, double[] a, double[] b, double[] into) {
        for (int k = 0; k < n; k++) {
            into[k] += a[k] * b[k];
        }
    }

    /** {@code a / (shift + b)}. */
    public static void divide(int n, double[] a, double shift, double[] b, double[] into) {
        for (int k = 0; k < n; k++) {
            into[k] = a[k] / (shift + b[k]);
        }
    }

    /** {@code factor * a + shift}. */
    public static void scale(int n, double factor, double[] a, double shift, double[] into) {
        for (int k = 0; k < n; k++) {
            into[k] = factor * a[k] + shift;
        }
    }

    public static void min(int n, double[] a, double[] b, double[] into) {
        for (int k = 0; k < n; k++) {
            into[k] = Math.min(a[k], b[k]);
        }
    }

    /** {@code max(a - b, 0)}. */
    public static void excess(int n, double[] a, double[] b, double[] into) {
        for (int k = 0; k < n; k++) {
            double difference = a[k] - b[k];
            into[k] = 0.5 * (difference + Math.abs(difference));
        }
    }

    /** 1 where a is above 0, and 0 where it is 0. */
    public static void sign(int n, double[] a, double[] into) {
        for (int k = 0; k < n; k++) {
            into[k] = a[k] / (a[k] + Double.MIN_NORMAL);
        }
    }

    /** {@code sqrt(shift + a)}. */
    public static void root(int n, double shift, double[] a, double[] into) {
        for (int k = 0; k < n; k++) {
            into[k] = Math.sqrt(shift + a[k]);
        }
    }

    /**
     * {@code exp(min(x, SATURATED)) - 1} for x of 0 or more, too low by at most 6 in a million. Java 17 has no vector
     * form of the usual steps on a number's bits, so this sums the series at x / 256 and squares eight times.
     */
    public static void expm1(int n, double[] x, double[] into) {
        series(n, x, into);
        squareFourTimes(n, into);
        squareFourTimes(n, into);
    }

    private static void series(int n, double[] x, double[] into) {
        for (int k = 0; k < n; k++) {
            double y = Math.min(x[k], SATURATED) * (1.0 / 256);
            into[k] = y * (1 + y * (0.5 + y * (1.0 / 6 + y * (1.0 / 24 + y * (1.0 / 120)))));
        }
    }

    /** Squares {@code 1 + p}, and keeps the 1 out of the sum, where it would cost a small p its digits. */
    private static void squareFourTimes(int n, double[] into) {
        for (int k = 0; k < n; k++) {
            double p = into[k];
            p *= 2 + p;
            p *= 2 + p;
            p *= 2 + p;
            into[k] = p * (2 + p);
        }
    }
}
