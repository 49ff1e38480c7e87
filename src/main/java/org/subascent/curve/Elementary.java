package org.subascent.curve;

/**
 * Exponentials and logarithms from additions and multiplications alone, within a few units in the last place. {@code
 * VectorLanes} repeats these operations in the same order, so both give the same bits on every machine and at every
 * stage of JIT compilation, which {@link Math} and the Vector API's own functions do not promise.
 */
public final class Elementary {
    static final double LOWEST_EXPONENT = -708;
    static final double HIGHEST_EXPONENT = 709;
    static final double LOG2_E = 1 / StrictMath.log(2);
    static final double LN2_HIGH = 0x1.62e42feep-1;
    static final double LN2_LOW = 0x1.a39ef35793c76p-33;
    /** Adding this rounds to a whole number, and leaves that number plus the exponent bias in the low bits. */
    static final double ROUNDER = 0x1.8p52 + 1023;

    static final long ONE_BITS = Double.doubleToRawLongBits(1);
    static final long CENTRING_BITS = ONE_BITS - Double.doubleToRawLongBits(Math.sqrt(0.5));
    static final long WHOLE_BITS = Double.doubleToRawLongBits(0x1p52);

    // Taylor coefficients: En is 1 / n!.
    static final double E3 = 1.0 / 6;
    static final double E4 = E3 / 4;
    static final double E5 = E4 / 5;
    static final double E6 = E5 / 6;
    static final double E7 = E6 / 7;
    static final double E8 = E7 / 8;
    static final double E9 = E8 / 9;
    static final double E10 = E9 / 10;
    static final double E11 = E10 / 11;
    static final double E12 = E11 / 12;

    private Elementary() {}

    /** {@code exp(x)}, held between about 1e-307 and 1e308. */
    public static double exp(double x) {
        return expMinus(x > HIGHEST_EXPONENT ? HIGHEST_EXPONENT : x, 0);
    }

    /** {@code exp(x) - 1}, accurate near 0. */
    public static double expm1(double x) {
        return expMinus(x > HIGHEST_EXPONENT ? HIGHEST_EXPONENT : x, 1);
    }

    private static double expMinus(double exponent, double less) {
        double x = exponent < LOWEST_EXPONENT ? LOWEST_EXPONENT : exponent;
        double rounded = x * LOG2_E + ROUNDER;
        double n = rounded - ROUNDER;
        double r = x - n * LN2_HIGH - n * LN2_LOW;
        double s = r * r;
        double even = ((((s * E12 + E10) * s + E8) * s + E6) * s + E4) * s + 0.5;
        double odd = (((s * E11 + E9) * s + E7) * s + E5) * s + E3;
        double power = Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << 52);
        return ((odd * r + even) * s + r) * power + (power - less);
    }

    /** {@code ln(x)} for {@code x >= 0}. */
    public static double log(double x) {
        long bits = Double.doubleToRawLongBits(x);
        long exponent = (bits + CENTRING_BITS) >>> 52;
        double mantissa = Double.longBitsToDouble(bits - (exponent << 52) + ONE_BITS);
        double n = Double.longBitsToDouble(exponent | WHOLE_BITS) - (0x1p52 + 1023);
        double f = (mantissa - 1) / (mantissa + 1);
        double s = f * f;
        double high = (((s * (2.0 / 19) + 2.0 / 17) * s + 2.0 / 15) * s + 2.0 / 13) * s + 2.0 / 11;
        double series = ((((high * s + 2.0 / 9) * s + 2.0 / 7) * s + 2.0 / 5) * s + 2.0 / 3) * s + 2;
        return x == 0 ? Double.NEGATIVE_INFINITY : series * f + n * LN2_LOW + n * LN2_HIGH;
    }

    /** {@code ln(1 + x)} for {@code x >= -1}, accurate near 0. */
    public static double log1p(double x) {
        double sum = 1 + x;
        // The second term restores what rounding the sum dropped.
        return sum == 0 ? Double.NEGATIVE_INFINITY : log(sum) + (x - (sum - 1)) / sum;
    }
}
