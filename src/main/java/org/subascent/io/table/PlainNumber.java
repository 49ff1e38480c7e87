package org.subascent.io.table;

import tools.jackson.core.io.NumberInput;

/** Reads numbers as programs write them, such as -12.5e3, correctly rounded and without allocating. */
final class PlainNumber {
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private PlainNumber() {}

    /** NaN for any other text. */
    static double parse(char[] text, int from, int to) {
        boolean negative = from < to && text[from] == '-';
        int first = negative ? from + 1 : from;
        int point = -1;
        long mantissa = 0;
        int at = first;
        for (; at < to; at++) {
            char c = text[at];
            if (isDigit(c)) {
                mantissa = 10 * mantissa + (c - '0');
            } else if (c == '.' && point < 0) {
                point = at;
            } else {
                break;
            }
        }
        int digits = at - first - (point < 0 ? 0 : 1);
        if (digits == 0 || (at < to && !isExponent(text, at, to))) {
            return Double.NaN;
        }
        if (at < to || digits > EXACT_DIGITS) {
            return NumberInput.parseDouble(text, from, to - from, true);
        }
        // Both operands are exact, so the quotient is correctly rounded.
        double value = mantissa / POWERS_OF_TEN[point < 0 ? 0 : to - point - 1];
        return negative ? -value : value;
    }

    private static boolean isExponent(char[] text, int from, int to) {
        int at = from + 1;
        if (at < to && (text[at] == '-' || text[at] == '+')) {
            at++;
        }
        boolean valid = (text[from] == 'e' || text[from] == 'E') && at < to;
        for (; valid && at < to; at++) {
            valid = isDigit(text[at]);
        }
        return valid;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
