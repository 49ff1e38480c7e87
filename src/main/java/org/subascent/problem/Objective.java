package org.subascent.problem;

/**
 * A function of your own to maximize (the paper's F). It must be monotone and submodular on the items' box: the
 * guarantees and the upper bound rest on that.
 */
@FunctionalInterface
public interface Objective {
    /** The value of a plan. Neither change nor keep {@code x}. */
    double value(double[] x);

    /** Whether several threads may call this objective at once. If not, a solve calls it from one thread. */
    default boolean threadSafe() {
        return false;
    }
}
