package org.subascent.problem;

import java.util.Locale;

/** The concave function f of {@link Model#concave}. */
public enum Saturation {
    /** {@code sqrt(s)}. */
    SQRT,
    /** {@code ln(1 + s)}. */
    LOG,
    /** {@code min(s, 1)}. */
    CAP;

    /** The name in files and on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
