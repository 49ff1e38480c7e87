package org.subascent.problem;

import java.util.Locale;

/** How an item responds to {@code x}: {@code height * c(r)}, with {@code r = (x + offset) / scale} and k the shape. */
public enum Curve {
    /** {@code r}. */
    LINEAR,
    /** {@code r^k}. */
    POWER,
    /** {@code r^k / (1 + r^k)}. */
    HILL,
    /** {@code s(k(r - 1)) - s(-k)}, with {@code s} the logistic function. */
    LOGISTIC,
    /** {@code 1 - exp(-r^k)}. */
    EXPONENTIAL,
    /** {@code tanh(r)}. */
    TANH,
    /** {@code ln(1 + r)}. */
    LOG,
    /** 1 if {@code r >= 1}, else 0. */
    THRESHOLD,
    /** Straight lines through the item's points, from (0, 0) if they start later, and flat after the last. */
    TABLE;

    /** The name in files and on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
