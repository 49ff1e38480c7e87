package org.subascent.backend.opencl;

/** A device's number type, and how far it can be trusted. */
public enum Arithmetic {
    DOUBLE(2, Math.ulp(1.0), 1e-9, 1024, 1e-100),
    SINGLE(1, Math.ulp(1f), 1e-3, 64, 1e-15);

    /** The 32-bit words in a number. */
    final int words;

    final double epsilon;

    /** The share by which a device's ratio may fall short of the host's. */
    final double tolerance;

    /** A curve magnifies rounding by its shape; one steeper than this could break the tolerance, so the host scans it. */
    final double steepestShape;

    /** Inputs from this size up to its reciprocal can be multiplied in pairs with no overflow or underflow. */
    final double smallest;

    Arithmetic(int words, double epsilon, double tolerance, double steepestShape, double smallest) {
        this.words = words;
        this.epsilon = epsilon;
        this.tolerance = tolerance;
        this.steepestShape = steepestShape;
        this.smallest = smallest;
    }

    boolean isModerate(double positive) {
        return positive >= smallest && positive * smallest <= 1;
    }
}
