package org.subascent.model;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers in messages. */
public final class Figures {
    private Figures() {}

    /** Up to ten digits, in plain notation unless very large or small. */
    public static String of(double number) {
        if (!Double.isFinite(number)) {
            return Double.toString(number);
        }
        BigDecimal rounded = new BigDecimal(number, new MathContext(10)).stripTrailingZeros();
        return Math.abs(number) < 1e15 && Math.abs(number) >= 1e-6 ? rounded.toPlainString() : rounded.toString();
    }
}
