package org.subascent.io.table;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as people write it, read both ways. A reading that the text does not allow is NaN.
 *
 * @param withPoint its value if the decimal mark is a point
 * @param withComma its value if the decimal mark is a comma
 * @param currency the sign or code beside it, if any
 */
public record NumberText(double withPoint, double withComma, String currency) {
    private static final int LONGEST = 400;
    private static final Set<String> ABSENT = Set.of("", "na", "n/a", "<na>", "null", "none");

    /** Null if the text is no number. */
    static @Nullable NumberText parse(String text) {
        double plain = PlainNumber.parse(text.toCharArray(), 0, text.length());
        if (!Double.isNaN(plain) && text.indexOf('.') < 0) {
            return new NumberText(plain, plain, "");
        }
        return text.length() > LONGEST ? null : Grammar.parse(text);
    }

    public static boolean isNumber(String text) {
        return !Double.isNaN(PlainNumber.parse(text.toCharArray(), 0, text.length())) || parse(text) != null;
    }

    /** The value with a decimal point if the text allows one, else with a comma; NaN if it is no number. */
    public static double likelyValue(String text) {
        NumberText number = parse(text);
        return number == null ? Double.NaN : Double.isNaN(number.withPoint) ? number.withComma : number.withPoint;
    }

    /** Whether a number's text has a percent sign, of either width. */
    public static boolean isPercentage(String text) {
        return text.contains("%") || text.contains("％");
    }

    public static boolean isAbsent(String text) {
        return ABSENT.contains(text.toLowerCase(Locale.ROOT));
    }

    boolean isAmbiguous() {
        return withPoint < withComma || withPoint > withComma;
    }

    String bothReadings() {
        return plain(Math.min(withPoint, withComma)) + " or " + plain(Math.max(withPoint, withComma));
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** A class of its own, so that a clean file never compiles the patterns. */
    private static final class Grammar {
        private static final String CURRENCY = "[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|BRL|MXN"
                + "|SEK|NOK|DKK|PLN|CZK|HUF|ZAR|SGD|HKD|KRW|TRY|kr\\.?|Fr\\.|zł|Kč|円|元";
        private static final Pattern WHOLE = Pattern.compile("(?<sign>[-+(]?) *(?<before>" + CURRENCY
                + ")? *(?<inner>[-+(]?) *(?<digits>[.,]?\\d(?:[\\d.,' ]*[\\d.,])?)(?:[eE](?<exponent>[-+]?\\d{1,4}))?"
                + " *(?<after>%|" + CURRENCY + ")? *(?<last>[-)]?)");
        private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?(inf|infinity|∞)");
        private static final Pattern WITH_POINT = digits(",", "\\.");
        private static final Pattern WITH_COMMA = digits("\\.", ",");

        private Grammar() {}

        /** Groups of three, or India's groups of two before the last. */
        private static Pattern digits(String group, String mark) {
            return Pattern.compile("(\\d*|[1-9]\\d{0,2}([ '" + group + "])\\d{3}(?:\\2\\d{3})*|[1-9]\\d?(?:" + group
                    + "\\d\\d)+" + group + "\\d{3})(?:" + mark + "(\\d*))?");
        }

        static @Nullable NumberText parse(String raw) {
            String text = UnicodeForms.narrow(raw)
                    .replace('\u00a0', ' ')
                    .replace('\u202f', ' ')
                    .replace('\u2009', ' ')
                    .replace('\u2212', '-')
                    .replace('\u2019', '\'')
                    .strip();
            if (INFINITY.matcher(text).matches()) {
                double infinity = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
                return new NumberText(infinity, infinity, "");
            }
            // Runs of spaces would make the pattern backtrack.
            Matcher parts = WHOLE.matcher(text.contains("  ") ? text.replaceAll(" +", " ") : text);
            return parts.matches() ? read(parts) : null;
        }

        private static @Nullable NumberText read(Matcher parts) {
            String signs = parts.group("sign") + parts.group("inner") + parts.group("last");
            String before = Objects.toString(parts.group("before"), "");
            String after = Objects.toString(parts.group("after"), "");
            boolean negative = signs.equals("-") || signs.equals("()");
            if (!(negative || signs.isEmpty() || signs.equals("+")) || (!before.isEmpty() && !after.isEmpty())) {
                return null;
            }
            boolean percent = after.equals("%");
            int exponent = Integer.parseInt(Objects.toString(parts.group("exponent"), "0")) - (percent ? 2 : 0);
            String digits = parts.group("digits");
            double point = value(WITH_POINT.matcher(digits), exponent, negative);
            double comma = value(WITH_COMMA.matcher(digits), exponent, negative);
            if (Double.isNaN(point) && Double.isNaN(comma)) {
                return null;
            }
            if (point != comma && !Double.isNaN(point) && !Double.isNaN(comma)) {
                // 1.234e5 has no thousands separator, and $1,234 no three decimals.
                if (parts.group("exponent") != null) {
                    point = digits.contains(".") ? point : Double.NaN;
                    comma = digits.contains(",") ? comma : Double.NaN;
                } else if ((before.equals("$") || before.equals("£")) && digits.contains(",")) {
                    comma = Double.NaN;
                }
            }
            return new NumberText(point, comma, percent ? "" : before + after);
        }

        private static double value(Matcher digits, int exponent, boolean negative) {
            if (!digits.matches()) {
                return Double.NaN;
            }
            StringBuilder plain = new StringBuilder(negative ? "-0" : "0");
            digits.group(1).chars().filter(Character::isDigit).forEach(plain::appendCodePoint);
            return Double.parseDouble(plain + "." + Objects.toString(digits.group(3), "") + "e" + exponent);
        }
    }
}
