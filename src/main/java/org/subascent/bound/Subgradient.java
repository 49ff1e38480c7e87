package org.subascent.bound;

import org.subascent.backend.DualPasses;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.model.Instance;
import org.subascent.runtime.Tuning;

/** Tunes the dual's multipliers: price the budget, step along the subgradient at the picks, and price again. */
public final class Subgradient {
    private Subgradient() {}

    /**
     * Takes up to this many steps, while they bring the bound nearer to the goal, if that is finite.
     *
     * @return the bound as far as the candidates show it
     */
    public static double tune(Engine engine, DualPasses dual, int steps, double goal) {
        return tune(engine, dual, steps, steps, goal);
    }

    /** The same before a proof, and then up to {@code most} while each step is plainly worth its time. */
    static double tuneForProof(Engine engine, DualPasses dual, int steps, int most, Incumbent incumbent) {
        double goal = incumbent.value();
        if (engine.instance().isSmall() || engine.instance().isBlackBox()) {
            return tune(engine, dual, steps, most, goal);
        }
        double estimate = dual.price();
        if (estimate - goal > Tuning.PROOF_SHARE_OF_MARGIN * incumbent.margin()) {
            estimate = tune(engine, dual, steps, most, goal);
            if (most > 0) {
                // The proof finds every term anyway, so one more step needs no pricing.
                dual.relax();
            }
        }
        return estimate;
    }

    /** The share of the bound that a step must gain to be worth its time. */
    static double worthwhileFall(Instance instance) {
        return Tuning.WORTHWHILE_STEP * StrictMath.pow((double) instance.work(), 0.2);
    }

    private static double tune(Engine engine, DualPasses dual, int steps, int most, double goal) {
        double lowest = dual.price();
        double earlier = lowest;
        double worthwhile = worthwhileFall(engine.instance());
        boolean pays = true;
        double lastFall = 0;
        for (int step = 0;
                step < (pays ? most : steps) && engine.backends().mayLaunch(Tuning.LAUNCHES_BY_BOUND);
                step++) {
            if (step > 0 && step % Tuning.SUBGRADIENT_PATIENCE == 0) {
                if (lowest < goal
                        || (Double.isFinite(goal)
                                && earlier - lowest < Tuning.LEAST_SUBGRADIENT_PROGRESS * (lowest - goal))) {
                    break;
                }
                earlier = lowest;
            }
            if (!dual.relax()) {
                break;
            }
            double estimate = dual.price();
            double fall = (lowest - estimate) / Math.abs(lowest);
            // A step may overshoot, at first or after a long one, and then says nothing of the next.
            pays = (step < 2 ? Math.abs(fall) : fall) > worthwhile || lastFall > 3 * worthwhile;
            lastFall = fall;
            lowest = Math.min(lowest, estimate);
            engine.reporter().report("bound", Math.min(step + 1, steps), steps + 1);
        }
        return dual.settle();
    }
}
