package org.subascent.curve;

/**
 * Exponentials and logarithms from a table and a short series, within a few units in the last place. They are quicker
 * than {@link Math}'s, and give the same bits on every machine and at every stage of JIT compilation.
 */
public final class Elementary {
    private static final double LOWEST_EXPONENT = -708;
    private static final double HIGHEST_EXPONENT = 709;
    /** From here on, {@code 1 - exp(-x)} rounds to 1. */
    private static final int SATURATED = 38;

    /** Every table has {@code 2^BITS} entries for each unit or doubling of its argument. */
    private static final int BITS = 8;

    private static final int STEPS = 1 << BITS;
    private static final int MANTISSA_BITS = 52;
    /** Adding this rounds to a multiple of {@code 1 / STEPS}, and leaves that many steps in the low bits. */
    private static final double ROUNDER = 0x1.8p52 / STEPS;

    // ln 2 in two parts, of which the first times any multiple of a step is exact.
    private static final double LN2_HIGH = 0x1.62e42feep-1;
    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
    private static final double LOG2_E = 1 / (LN2_HIGH + LN2_LOW);
    private static final long ROOT_OF_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));

    /** {@code 1 - exp(-k / STEPS)}. */
    private static final double[] COVERED = new double[SATURATED * STEPS + 1];
    /** {@code 2^(k / STEPS - 1/2) - 1}. */
    private static final double[] POWERS = new double[STEPS];
    /** For {@code c = k / STEPS}, the inverse and then the logarithm. */
    private static final double[] LOGS = new double[4 * STEPS];

    static {
        for (int k = 0; k < COVERED.length; k++) {
            COVERED[k] = -StrictMath.expm1(-k / (double) STEPS);
        }
        for (int k = 0; k < STEPS; k++) {
            POWERS[k] = StrictMath.expm1((k / (double) STEPS - 0.5) * (LN2_HIGH + LN2_LOW));
        }
        for (int k = STEPS / 2; k < 2 * STEPS; k++) {
            LOGS[2 * k] = STEPS / (double) k;
            LOGS[2 * k + 1] = StrictMath.log(k / (double) STEPS);
        }
    }

    private Elementary() {}

    /** {@code 1 - exp(-x)} for {@code x >= 0}. This is the innermost loop of coverage, and twice as quick as {@link #expm1}. */
    public static double covered(double x) {
        if (x >= SATURATED) {
            return 1;
        }
        double rounded = x + ROUNDER;
        double near = COVERED[(int) Double.doubleToRawLongBits(rounded)];
        return near + (near - 1) * smallExpm1(rounded - ROUNDER - x);
    }

    /** {@code exp(x)}, held between about 1e-307 and 1e308. */
    public static double exp(double x) {
        return expMinus(x, 0);
    }

    /** {@code exp(x) - 1}, accurate near 0. */
    public static double expm1(double x) {
        return expMinus(x, 1);
    }

    private static double expMinus(double exponent, double less) {
        double x = exponent < LOWEST_EXPONENT
                ? LOWEST_EXPONENT
                : exponent > HIGHEST_EXPONENT ? HIGHEST_EXPONENT : exponent;
        double rounded = x * LOG2_E + ROUNDER;
        double doublings = rounded - ROUNDER;
        long steps = Double.doubleToRawLongBits(rounded) + (Double.MAX_EXPONENT * STEPS + STEPS / 2);
        double near = POWERS[(int) steps & (STEPS - 1)];
        double power = Double.longBitsToDouble(steps >>> BITS << MANTISSA_BITS);
        return (near + (1 + near) * smallExpm1(x - doublings * LN2_HIGH - doublings * LN2_LOW)) * power
                + (power - less);
    }

    /** For at most half a step. */
    private static double smallExpm1(double r) {
        double s = r * r;
        return r + s * ((0.5 + r * (1.0 / 6)) + s * (1.0 / 24 + r * (1.0 / 120)));
    }

    /** {@code ln(x)} for {@code x >= 0}. */
    public static double log(double x) {
        long bits = Double.doubleToRawLongBits(x);
        long exponent = (bits - ROOT_OF_HALF_BITS) >> MANTISSA_BITS;
        double mantissa = Double.longBitsToDouble(bits - (exponent << MANTISSA_BITS));
        double rounded = mantissa + ROUNDER;
        int at = 2 * (int) Double.doubleToRawLongBits(rounded);
        double r = (mantissa - (rounded - ROUNDER)) * LOGS[at];
        double s = r * r;
        double rest = r + s * ((r * (1.0 / 3) - 0.5) + s * ((r * 0.2 - 0.25) - s * (1.0 / 6)));
        return x == 0 ? Double.NEGATIVE_INFINITY : (int) exponent * (LN2_HIGH + LN2_LOW) + LOGS[at + 1] + rest;
    }

    /** {@code ln(1 + x)} for {@code x >= -1}, accurate near 0. */
    public static double log1p(double x) {
        double sum = 1 + x;
        // The second term restores what rounding the sum dropped.
        return sum == 0 ? Double.NEGATIVE_INFINITY : log(sum) + (x - (sum - 1)) / sum;
    }
}
