package org.subascent.bound;

import org.subascent.backend.DualPasses;
import org.subascent.engine.Engine;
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

    /** The same, and then up to {@code most} while each step is plainly worth its time. */
    static double tune(Engine engine, DualPasses dual, int steps, int most, double goal) {
        double lowest = dual.price();
        double earlier = lowest;
        double worthwhile = Tuning.WORTHWHILE_STEP
                * StrictMath.pow((double) engine.instance().work(), 0.2);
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
