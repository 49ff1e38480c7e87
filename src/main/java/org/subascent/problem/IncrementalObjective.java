package org.subascent.problem;

/** An objective that can tell what moving one item changes, faster than by two calls of {@link #value}. */
public interface IncrementalObjective extends Objective {
    /** A new tracker standing at {@code x}, which it may keep. A solve uses several, each independent of the others. */
    Tracker track(double[] x);

    /** Follows one plan as its items move. */
    interface Tracker {
        /**
         * The change in value if the item stood at {@code x}, which may be above or below where it stands. Several
         * threads call this at once if the objective is {@linkplain Objective#threadSafe() thread-safe}.
         */
        double gain(int item, double x);

        /** Puts the item at {@code x}. */
        void move(int item, double x);
    }
}
