package org.subascent.summary;

/**
 * What one link adds to its item's gain, or to its term in the relaxation, as a function of the link's <i>load</i>: its
 * rate times the item's rise. It is 0 at 0, and depends on the target's value and on one number, its <i>level</i>.
 */
public interface LinkFunction {
    /** What is known of a sum of such functions between two loads. */
    enum Shape {
        /** Concave, with a fourth derivative of 0 or less: it lies under every cubic Hermite interpolant. */
        SMOOTH,
        /** It lies under its tangents. */
        CONCAVE,
        /** It lies under its chords. */
        CONVEX
    }

    Shape shape();

    /** Fills in the run's {@code origin}, and may rewrite its worths and levels for {@link #at}. */
    void prepare(FlatLinks run);

    /** Fills in the values at these loads, and the slopes there times the loads. */
    void at(FlatLinks run, double[] load, double[] value, double[] slope);

    /** The link function of a relaxation's term, whose level is the target's multiplier. */
    interface Term extends LinkFunction {
        /** Fills in how much of its target each link serves at the near knot, from 0 to 1, in a run that is not prepared. */
        void shares(FlatLinks run, double[] share);
    }
}
