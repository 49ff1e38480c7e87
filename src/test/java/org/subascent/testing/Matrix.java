package org.subascent.testing;

/**
 * Each model, precision and layout is a program of its own, and compiling one takes a driver many seconds. So {@code mvn
 * verify} runs a sample of them, and the profile {@code drivers} the whole matrix.
 */
public final class Matrix {
    /** The tag of the tests that only the profile runs. */
    public static final String DRIVERS = "drivers";

    /** The tag of the tests that run on the sample, and in the profile again on all. */
    public static final String SAMPLED = "sampled";

    public static final boolean WHOLE = Boolean.getBoolean("subascent.matrix");

    private Matrix() {}
}
