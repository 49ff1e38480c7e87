package org.subascent.constrained;

import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.model.Box;
import org.subascent.model.Constraints;
import org.subascent.model.Instance;
import org.subascent.runtime.Tuning;

/** What the stages of a constrained solve share, with the work that they have done. For use by one thread. */
final class Context {
    final Engine engine;
    final Instance instance;
    final Constraints constraints;
    final Incumbent incumbent;
    /** Each row's use with every item at its highest. */
    final double[] highestUse;

    /** The instance's box, less the tolerance on the rows, which proofs must allow for and plans need not use. */
    final Box planBox;

    private long work;

    Context(Engine engine, Incumbent incumbent) {
        this.engine = engine;
        this.incumbent = incumbent;
        instance = engine.instance();
        constraints = instance.constraints().orElseThrow();
        highestUse = constraints.totals(instance.box().high());
        planBox = new Box(instance.box().low(), exactHighs());
    }

    private double[] exactHighs() {
        double[] least = constraints.totals(instance.box().low());
        double[] high = instance.box().high().clone();
        for (int i = 0; i < high.length; i++) {
            if (high[i] < instance.ceiling(i) && instance.lattice().increment(i) == 0) {
                int kinks = instance.curves().kinkAbove(i, high[i]);
                double kept = Math.max(
                        instance.low(i), kinks == 0 ? 0 : instance.curves().kinks(i)[kinks - 1]);
                high[i] = Math.max(kept, Math.min(high[i], instance.low(i) + constraints.room(i, least, 0)));
            }
        }
        return high;
    }

    /** Effort is counted, not timed, so that a solve repeats exactly. */
    long work() {
        return work;
    }

    /** Counts a pass that evaluates this many candidates of every item. */
    void countPass(double candidates) {
        work += (long) (candidates * (instance.work() + constraints.use.length));
    }

    /** Counts this many passes over the rows alone. */
    void countRows(int passes) {
        work += passes * (constraints.use.length + 100L);
    }

    /** As {@link Sifting#solve}, with its work counted. */
    Mixture solve(Envelopes envelopes, Limits limits, double[] guess, double tolerance) {
        Mixture mixture = Sifting.solve(envelopes, limits, guess, tolerance, engine.workers());
        work += Tuning.WORK_OF_A_COLUMN * mixture.work();
        return mixture;
    }

    /** The share of the value that a stage need not resolve, for the gap that is wanted. */
    double tolerance() {
        return Math.max(1e-9, Math.min(1e-3, 0.1 * incumbent.wantedGap()));
    }
}
