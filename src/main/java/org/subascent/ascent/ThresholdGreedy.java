package org.subascent.ascent;

import org.subascent.backend.Block;
import org.subascent.backend.Grid;
import org.subascent.backend.PrimalPasses;
import org.subascent.model.Instance;
import org.subascent.model.Ranking;
import org.subascent.runtime.Tuning;

/**
 * Coordinate ascent in rounds. All items whose ratio reaches a threshold propose a step at once, and the threshold
 * falls once none is left. Every step taken is within {@code (1 - slack)^2} of the best ratio, which is all that the
 * paper's proof asks of it.
 */
public final class ThresholdGreedy {
    private ThresholdGreedy() {}

    /**
     * What an ascent came to.
     *
     * @param firstRatio the best ratio at its start
     * @param lastRatio the threshold of its last step; 0 if it took none
     */
    public record Outcome(double firstRatio, double lastRatio) {}

    /**
     * Spends the plan's remaining budget.
     *
     * @param launches the share of the solve's launches by which it must end
     */
    public static Outcome run(Engine engine, PrimalPasses plan, Grid grid, double launches) {
        double shrink = 1 - grid.slack();
        double threshold = Double.POSITIVE_INFINITY;
        double firstRatio = 0;
        double lastRatio = 0;
        int blocks = 1;
        boolean took = true;
        for (int round = 0;
                threshold > 0 && plan.left() > 0 && engine.backends().mayLaunch(launches);
                round++) {
            // Little money buys few steps, so few items need be asked.
            int sparse = (int) Math.min(
                    Tuning.MOST_PROPOSAL_BLOCKS,
                    Tuning.SPARSE_ROUNDS_BELOW * engine.instance().freeBudget() / plan.left());
            blocks = round > 0 && took && !engine.instance().isSmall()
                    ? Math.max(blocks, Integer.highestOneBit(sparse))
                    : blocks;
            plan.propose(grid, threshold, new Block(round, 0, blocks));
            PrimalPasses.Round taken = plan.commit(shrink * threshold);
            firstRatio = round == 0 ? taken.topRatio() : firstRatio;
            lastRatio = taken.accepted() > 0 ? threshold : lastRatio;
            took = taken.accepted() > 0 || round == 0;

            // Where items overlap much, proposals spoil each other, so fewer are asked for.
            boolean crowded = 2 * taken.accepted() < taken.proposed();
            blocks = crowded ? Math.min(2 * blocks, Tuning.MOST_PROPOSAL_BLOCKS) : Math.max(1, blocks / 2);

            // Short of launches, the ascent widens its slack rather than leave the budget unspent.
            boolean hurries = !engine.backends().mayLaunch(Tuning.LAUNCHES_BEFORE_HURRY * launches);
            shrink = hurries ? Math.max(0.5, shrink * (1 - grid.slack())) : shrink;
            if (taken.topRatio() < threshold || hurries) {
                threshold = shrink * Math.min(threshold, taken.topRatio());
            }
            threshold = threshold < Double.MIN_NORMAL ? 0 : threshold;
            engine.reportSpending(plan.left());
        }
        return new Outcome(firstRatio, lastRatio);
    }

    /** For a stopped ascent: spends the rest on the steps last proposed, the best first, without evaluating them. */
    public static double[] completed(Instance instance, PrimalPasses plan) {
        double[] x = plan.evaluate().x();
        PrimalPasses.Steps steps = plan.lastSteps();
        double left = instance.budget() - instance.spend(x);
        int[] order = Ranking.rising(steps.ratio());
        for (int rank = order.length - 1; rank >= 0 && steps.ratio()[order[rank]] > 0; rank--) {
            int item = order[rank];
            double spend = instance.cost(item) * (steps.to()[item] - x[item]);
            if (spend > 0 && spend <= left) {
                x[item] = steps.to()[item];
                left -= spend;
            }
        }
        return x;
    }
}
