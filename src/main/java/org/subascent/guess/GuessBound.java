package org.subascent.guess;

import org.subascent.backend.cpu.CpuDual;
import org.subascent.bound.Certificate;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.runtime.Tuning;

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

    /** The certificate must not be tightened while this bound is in use. */
    static GuessBound of(Engine engine, Certificate certificate, Incumbent incumbent) {
        CpuDual root = certificate.onHost();
        FixedItemBound whole = new FixedItemBound(engine.instance(), root, certificate.prove(), incumbent.amounts());
        // Nodes pay in proportion to the guesses that they can save, as far as memory allows.
        long n = engine.instance().size();
        long nodes = Math.min(
                Math.min(n * n / 8, Tuning.MOST_GUESS_NODES),
                Tuning.MOST_STORED_FOR_GUESSES / (root.relaxation().size() + 30 * n));
        return nodes < 2 || !Double.isFinite(whole.proof()) ? whole : NodeBound.of(engine, whole, nodes - 1, incumbent);
    }

    /** No such plan with the item at x is worth more. */
    double with(int item, double x);

    /** No such plan with the item at x or above is worth more. */
    double withAtLeast(int item, double x);

    /** A bound, worked out anew, for those of the plans that have the item at x. */
    GuessBound fix(Engine engine, int item, double x);
}
