package org.subascent.bound;

import java.util.Arrays;
import org.subascent.backend.DualPasses;
import org.subascent.engine.Engine;
import org.subascent.runtime.Tuning;

/**
 * Tunes the multipliers of every model by Chambolle and Pock's method: price the budget, move the items' fractional picks
 * by their profits, and step the multipliers against those. The best picks alone would jump between all and none
 * wherever items overlap, and the multipliers would never settle.
 */
public final class PrimalDual {
    /** By this step the picks are near where they will stay, and the first candidates were only a guess at that. */
    private static final int REFINING_STEP = 3;

    /** Progress is judged over the last of this many parts of all steps. */
    private static final int PARTS = 8;

    /**
     * Where a run of steps has ended.
     *
     * @param estimate the bound as far as the candidates show it
     * @param fall by how much each of the last steps lowered that; 0 if there were too few to tell
     */
    record Outcome(double estimate, double fall) {}

    private PrimalDual() {}

    /**
     * Takes this many steps, or fewer once the bound is below the goal or no longer nears it.
     *
     * @return the bound as far as the candidates show it
     */
    public static double tune(Engine engine, DualPasses dual, int steps, double goal) {
        return tune(engine, dual, steps, goal, false, false).estimate();
    }

    /**
     * The same before a proof of the whole problem, but only while the steps repay their work.
     *
     * @param refines whether the candidates are still the first guess
     */
    static Outcome tuneWhileWorthwhile(Engine engine, DualPasses dual, int steps, double goal, boolean refines) {
        return tune(engine, dual, steps, goal, true, refines);
    }

    /** The share of the bound that a pass over all links must gain to repay its work. */
    public static double worthwhileFall(long work) {
        return Tuning.WORTHWHILE_FALL * Math.sqrt((double) work);
    }

    private static Outcome tune(
            Engine engine, DualPasses dual, int steps, double goal, boolean thrifty, boolean refines) {
        double[] estimates = new double[steps + 1];
        estimates[0] = dual.price();
        double lowest = estimates[0];
        double fall = 0;
        for (int step = 1; step <= steps && engine.backends().mayLaunch(Tuning.LAUNCHES_BY_BOUND); step++) {
            if (!dual.relax()) {
                break;
            }
            boolean refining = refines && step == REFINING_STEP;
            if (refining) {
                dual.refine();
            }
            estimates[step] = dual.price();
            // Finer candidates show a higher bound.
            lowest = refining ? estimates[step] : Math.min(lowest, estimates[step]);
            engine.reporter().report("bound", step, Math.min(steps, 2 * step + REFINING_STEP) + 1);
            if (step > REFINING_STEP) {
                // Estimates that still swing far above the lowest have not settled, though none is a new low.
                int window = (step + PARTS - 1) / PARTS;
                fall = (Arrays.stream(estimates, step - window, step + 1).max().orElseThrow() - lowest) / window;
                if (Double.isFinite(goal)
                        && !repays(
                                fall, lowest, goal, thrifty ? engine.instance().work() : 0)) {
                    break;
                }
            }
        }
        return new Outcome(dual.settle(), fall);
    }

    /** Whether a pass that lowers this bound by so much repays its work. */
    static boolean repays(double fall, double bound, double goal, long work) {
        double gap = bound - goal;
        double wanted = Math.min(worthwhileFall(work) * Math.abs(bound), gap * (work / Tuning.WORK_OF_A_CLOSED_GAP));
        return gap > 0 && fall >= Math.max(wanted, Tuning.LEAST_PROGRESS * gap);
    }
}
