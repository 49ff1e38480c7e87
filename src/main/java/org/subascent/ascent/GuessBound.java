package org.subascent.ascent;

/** A proven bound on plans with some items fixed, by which Coordinate-Ascent++ skips guesses. */
public interface GuessBound {
    /** Rules nothing out. */
    GuessBound NONE = new GuessBound() {
        @Override
        public double with(int item, double x) {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public double withAtLeast(int item, double x) {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public GuessBound fix(Engine engine, int item, double x) {
            return this;
        }
    };

    /** No such plan with the item at x is worth more. */
    double with(int item, double x);

    /** No such plan with the item at x or above is worth more. */
    double withAtLeast(int item, double x);

    /** A bound, worked out anew, for those of the plans that have the item at x. */
    GuessBound fix(Engine engine, int item, double x);
}
