package org.subascent.model;

/** One item's part of a {@link Relaxation}, as a function of its response. For use by one thread. */
public interface ItemTerm {
    /** What is known of a term between two points. */
    enum Form {
        CONCAVE,
        CONVEX,
        /** Only that it never falls. */
        RISING
    }

    Form form();

    double at(double z);

    /** For a concave term, the slope of a tangent at the point last given to {@link #at}. */
    default double slope() {
        throw new IllegalStateException("only a concave term has tangents above it");
    }

    /** {@code linear * z + square * z * z}. */
    static ItemTerm polynomial(double linear, double square) {
        return new ItemTerm() {
            private double slope;

            @Override
            public Form form() {
                return square <= 0 ? Form.CONCAVE : Form.CONVEX;
            }

            @Override
            public double at(double z) {
                slope = linear + 2 * square * z;
                return (linear + square * z) * z;
            }

            @Override
            public double slope() {
                return slope;
            }
        };
    }
}
