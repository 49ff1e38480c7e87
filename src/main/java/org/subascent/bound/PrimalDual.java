package org.subascent.bound;

import org.subascent.backend.DualPasses;
import org.subascent.engine.Engine;
import org.subascent.model.Instance;
import org.subascent.runtime.Tuning;

/**
 * Tunes the multipliers of every model by Chambolle and Pock's method: price the budget, move the items' fractional picks
 * by their profits, and step the multipliers against those. The best picks alone would jump between all and none
 * wherever items overlap, and the multipliers would never settle.
 */
public final class PrimalDual {
    /** By this step the picks are near where they will stay, and the first candidates were only a guess at that. */
    private static final int REFINING_STEP = 3;

    /** Single steps rise and fall, so progress is judged over the last of this many parts of all. */
    private static final int PARTS = 3;

    /** The first strides may be far too long. Until this step they are adapting, and a step that fails says nothing. */
    private static final int ADAPTED_STEP = 12;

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
        return tune(engine, dual, steps, goal, 0, false).estimate();
    }

    /**
     * The same before a proof of the whole problem, but only while the steps repay their work.
     *
     * @param refines whether the candidates are still the first guess
     */
    static Outcome tuneWhileWorthwhile(Engine engine, DualPasses dual, int steps, double goal, boolean refines) {
        return tune(engine, dual, steps, goal, worthwhileFall(engine.instance()), refines);
    }

    /** The share of the bound that a pass over all links must gain to repay its work. */
    public static double worthwhileFall(Instance instance) {
        return Tuning.WORTHWHILE_FALL * Math.sqrt((double) instance.work());
    }

    private static Outcome tune(
            Engine engine, DualPasses dual, int steps, double goal, double worthwhile, boolean refines) {
        double[] lowest = new double[steps + 1];
        lowest[0] = dual.price();
        double fall = 0;
        for (int step = 1; step <= steps && engine.backends().mayLaunch(Tuning.LAUNCHES_BY_BOUND); step++) {
            if (!dual.relax()) {
                break;
            }
            boolean refining = refines && step == REFINING_STEP;
            if (refining) {
                dual.refine();
            }
            // Finer candidates show a higher bound.
            lowest[step] = refining ? dual.price() : Math.min(lowest[step - 1], dual.price());
            engine.reporter().report("bound", step, Math.min(steps, 2 * step + PARTS) + 1);
            int window = step < ADAPTED_STEP ? 1 : step / PARTS;
            if (step > REFINING_STEP && (step >= ADAPTED_STEP || lowest[step] < lowest[step - 1])) {
                fall = (lowest[step - window] - lowest[step]) / window;
                if (Double.isFinite(goal) && !repays(fall, lowest[step], goal, worthwhile)) {
                    break;
                }
            }
        }
        return new Outcome(dual.settle(), fall);
    }

    /** Whether a pass that lowers this bound by so much repays its work. */
    static boolean repays(double fall, double bound, double goal, double worthwhile) {
        double gap = bound - goal;
        double wanted = Math.min(worthwhile * Math.abs(bound), Tuning.SURE_PROGRESS * gap);
        return gap > 0 && fall >= Math.max(wanted, Tuning.LEAST_PROGRESS * gap);
    }
}
