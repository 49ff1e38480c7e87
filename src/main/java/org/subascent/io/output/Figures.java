package org.subascent.io.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import tools.jackson.core.io.NumberOutput;

/** Numbers as text, the same in every locale. */
public final class Figures {
    private static final int DIGITS = 8;
    private static final int COLUMN_DIGITS = 6;
    private static final double LEAST_PLAIN = 1e-5;
    private static final double MOST_PLAIN = 1e15;

    private Figures() {}

    /** For programs: reads back as the same double. */
    public static String exact(double value) {
        return isWhole(value) ? Long.toString((long) value) : NumberOutput.toString(value, true);
    }

    /** For people: 1,234,567.9. */
    public static String readable(double value) {
        return readable(value, DIGITS);
    }

    /** For people, with this many significant digits, or all those before the point. */
    public static String readable(double value, int digits) {
        return rounded(value, digits, RoundingMode.HALF_EVEN);
    }

    /** Rounded up, so that the figure shown is a bound too. */
    public static String upperBound(double value) {
        return rounded(value, DIGITS, RoundingMode.CEILING);
    }

    /** Rounded down, so that the figure shown is a bound too. */
    public static String lowerBound(double value) {
        return rounded(value, DIGITS, RoundingMode.FLOOR);
    }

    /** A return per unit of budget, which is an estimate; nothing where there is none. */
    public static String rate(double value) {
        return Double.isNaN(value) ? "" : readable(value, 4);
    }

    /** A change, with a plus sign where it is a rise. */
    public static String signed(double change, DoubleFunction<String> format) {
        return (change > 0 ? "+" : "") + format.apply(change);
    }

    /** A relative change, as in +4.25%. */
    public static String signedPercent(double fraction) {
        return signed(100 * fraction, percent -> readable(percent, 3)) + "%";
    }

    /** A percentage, rounded up, so that the figure shown is proven too. */
    public static String gap(double fraction) {
        // Moved in decimal, since 100 * 0.07 is a little over 7.
        double percent = Double.isFinite(fraction)
                ? BigDecimal.valueOf(fraction).movePointRight(2).doubleValue()
                : fraction;
        return rounded(percent, 2, RoundingMode.CEILING) + "%";
    }

    /** A percentage with one decimal. */
    public static String share(double part, double whole) {
        return fixed(whole > 0 ? 100 * (part / whole) : 0, 1, RoundingMode.HALF_EVEN) + "%";
    }

    /** One format for a column, so that its decimal points line up. Only 0 is shown as 0. */
    public static DoubleFunction<String> column(double... values) {
        return column(values, RoundingMode.HALF_EVEN);
    }

    /** As {@link #column}, but rounded up, so that each figure shown is a bound too. */
    public static DoubleFunction<String> boundColumn(double... values) {
        return column(values, RoundingMode.CEILING);
    }

    private static DoubleFunction<String> column(double[] values, RoundingMode mode) {
        double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
        if (Arrays.stream(values).allMatch(Figures::isWhole)) {
            return value -> fixed(value, 0, mode);
        }
        if (!isPlain(largest)) {
            return value -> rounded(value, COLUMN_DIGITS, mode);
        }
        int decimals = Math.max(0, COLUMN_DIGITS - 1 - (int) Math.floor(Math.log10(largest)));
        double least = Math.pow(10, -decimals);
        return value -> value != 0 && Math.abs(value) < least ? rounded(value, 2, mode) : fixed(value, decimals, mode);
    }

    private static String rounded(double value, int digits, RoundingMode mode) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal number = BigDecimal.valueOf(value);
        boolean plain = value == 0 || isPlain(Math.abs(value));
        int kept = plain ? Math.max(digits, number.precision() - number.scale()) : digits;
        BigDecimal shown = number.round(new MathContext(kept, mode)).stripTrailingZeros();
        return plain ? grouped(shown) : scientific(shown);
    }

    private static String fixed(double value, int decimals, RoundingMode mode) {
        return grouped(BigDecimal.valueOf(value).setScale(decimals, mode));
    }

    private static String grouped(BigDecimal number) {
        StringBuilder text = new StringBuilder(number.abs().toPlainString());
        int point = text.indexOf(".");
        for (int at = (point < 0 ? text.length() : point) - 3; at > 0; at -= 3) {
            text.insert(at, ',');
        }
        return (number.signum() < 0 ? "-" : "") + text;
    }

    private static String scientific(BigDecimal number) {
        int exponent = number.precision() - number.scale() - 1;
        return number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    private static boolean isPlain(double size) {
        return size >= LEAST_PLAIN && size < MOST_PLAIN;
    }

    private static boolean isWhole(double value) {
        return value == Math.rint(value) && Math.abs(value) < MOST_PLAIN;
    }
}
