package org.subascent.backend.opencl;

/** A device's number type, and how far it can be trusted. */
public enum Arithmetic {
    DOUBLE(Double.BYTES, Math.ulp(1.0), 1e-7, 1024, 1e-140),
    SINGLE(Float.BYTES, Math.ulp(1f), 1e-3, 64, 1e-12);

    /**
     * The share of a bound that is added where a device proves it. OpenCL 1.2 (section 7.4) has doubles rounded correctly
     * in arithmetic and roots, and within 3 units in the last place in {@code exp} and {@code log}. A power is {@code
     * exp(k log r)} with an exponent of at most 745, so it is within 745 * 4 + 3 units. No other term nears a hundred.
     */
    static final double PROOF_ROUNDING = 4096 * Math.ulp(1.0);

    final int bytes;
    final double epsilon;
    /** The share by which a device's ratio or value may differ from the host's. */
    final double tolerance;
    /** A curve magnifies rounding by its shape; one steeper than this could break the tolerance. */
    final double steepestShape;
    /** A smaller gain may have lost terms to underflow. */
    final double leastSafeGain;

    Arithmetic(int bytes, double epsilon, double tolerance, double steepestShape, double leastSafeGain) {
        this.bytes = bytes;
        this.epsilon = epsilon;
        this.tolerance = tolerance;
        this.steepestShape = steepestShape;
        this.leastSafeGain = leastSafeGain;
    }
}
