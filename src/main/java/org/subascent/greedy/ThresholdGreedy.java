package org.subascent.greedy;

import org.jspecify.annotations.Nullable;
import org.subascent.ascent.Grid;
import org.subascent.backend.Block;
import org.subascent.backend.PrimalPasses;
import org.subascent.engine.Engine;
import org.subascent.model.Instance;
import org.subascent.model.Solution;
import org.subascent.runtime.Tuning;

/**
 * Takes steps in rounds, by threshold greedy. All items whose ratio reaches a threshold propose a step at once, each is
 * checked as if the earlier ones had been taken, and the threshold falls once no item reaches it. The fall and the
 * check's tolerance share the slack, so every step's ratio is within the slack of the best, up to the grid's error.
 */
public final class ThresholdGreedy extends Greedy {
    /** The factor by which the threshold falls. */
    private final double shrink;
    /** The share of the threshold that a proposal must keep in its check. */
    private final double kept;

    private final double launches;
    private PrimalPasses passes;
    private boolean onHost;
    private @Nullable Solution evaluated;
    private double threshold = Double.POSITIVE_INFINITY;
    private double firstRatio;
    private double lastRatio;
    private int round;
    /** One in this many items is asked for a proposal. */
    private int blocks = 1;

    private boolean took = true;

    /** Once the solve has used the share {@code launches} of its launches, the ascent goes on on the host. */
    public ThresholdGreedy(Engine engine, PrimalPasses passes, double slack, double launches) {
        super(engine);
        this.passes = passes;
        this.launches = launches;
        shrink = shrink(engine.instance(), slack);
        kept = (1 - slack) / shrink;
    }

    @Override
    public double left() {
        return passes.left();
    }

    @Override
    public boolean hasBudget() {
        return passes.left() > 0;
    }

    @Override
    public double tie() {
        return Math.max(Grid.TIE, 1 - shrink);
    }

    /** Where items do not interact no check can fail, so all the slack goes to the threshold. */
    public static double shrink(Instance instance, double slack) {
        return Math.pow(1 - slack, instance.outer().separable() ? 1 : 1 - Tuning.SLACK_FOR_THE_CHECK);
    }

    @Override
    public boolean selectCoordinates() {
        if (!onHost && !engine.backends().mayLaunch(launches)) {
            passes = engine.host().primal(passes.evaluate(false).x());
            onHost = true;
        }
        // Little money buys few steps, so few items need be asked.
        int sparse = (int) Math.min(
                Tuning.MOST_PROPOSAL_BLOCKS,
                Tuning.SPARSE_ROUNDS_BELOW * instance().freeBudget() / left());
        if (round > 0 && took && !instance().isSmall()) {
            blocks = Math.max(blocks, Integer.highestOneBit(sparse));
        }
        return threshold > 0;
    }

    @Override
    public void maximizeRatios(Grid grid) {
        passes.propose(grid, threshold, new Block(round, 0, blocks));
    }

    @Override
    public void takeBestSteps() {
        PrimalPasses.Round taken = passes.commit(kept * threshold * (1 - Grid.TIE));
        firstRatio = round == 0 ? taken.topRatio() : firstRatio;
        lastRatio = taken.accepted() > 0 ? threshold : lastRatio;
        took = taken.accepted() > 0 || round == 0;
        round++;
        // Where items overlap much, proposals spoil each other, so fewer are asked for.
        boolean crowded = 2 * taken.accepted() < taken.proposed();
        blocks = crowded ? Math.min(2 * blocks, Tuning.MOST_PROPOSAL_BLOCKS) : Math.max(1, blocks / 2);
        if (taken.topRatio() < threshold) {
            threshold = shrink * taken.topRatio();
        }
        threshold = threshold < Double.MIN_NORMAL ? 0 : threshold;
        engine.reportSpending(left());
    }

    @Override
    public double firstRatio() {
        return firstRatio;
    }

    @Override
    double lastRatio() {
        return lastRatio;
    }

    /** Whether this is its own last solution, and the passes that it was given still hold that. */
    boolean passesHold(Solution plan) {
        return !onHost && plan.equals(evaluated);
    }

    @Override
    public Solution solution() {
        evaluated = passes.evaluate(false);
        return evaluated;
    }

    /** The same with the model's state, for a plan that no later stage moves. */
    public Solution lastSolution() {
        return passes.evaluate(true);
    }

    @Override
    PrimalPasses.Steps lastSteps() {
        return passes.lastSteps();
    }
}
