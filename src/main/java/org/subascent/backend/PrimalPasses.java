package org.subascent.backend;

import org.subascent.ascent.Grid;
import org.subascent.model.Solution;

/** The passes over a plan that the back end keeps. Every one leaves the plan within its budget. */
public interface PrimalPasses extends Passes {
    /**
     * What a round came to.
     *
     * @param topRatio the highest of all items' last ratios
     */
    record Round(int proposed, int accepted, double topRatio) {}

    /** Each item's last ratio, and where its step ended. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Steps(double[] ratio, double[] to) {}

    /** The budget not yet spent; 0 once that is too little for the back end's arithmetic. */
    double left();

    /**
     * Finds anew the ratio of each item of the block whose last ratio reaches the threshold; the others' can only have
     * fallen. Those that still reach it propose their longest step that does. Ratios start infinite.
     */
    void propose(Grid grid, double threshold, Block block);

    /** Takes the dual's picks for {@link #proposePicks}, and their ratios as the items' last. It may change the shares. */
    void load(Fractions picks);

    /** Has each item with more than this share propose its pick, unless it has done so before. */
    void proposePicks(double share);

    /**
     * Checks each proposal's ratio, given all earlier proposals that might be taken, and commits those that pass and
     * that the budget pays for. By submodularity a committed step gains at least what was checked.
     */
    Round commit(double leastRatio);

    /**
     * Moves each item of the block to its best response, lower or higher, at the price at which together they spend
     * what they and the rest of the budget hold.
     *
     * @param spacing the share by which an item's nearest candidates differ from its amount
     * @param price a guess above 0
     * @return the price
     */
    double respond(Block block, double spacing, double price);

    /**
     * The plan, with its value by the host's own arithmetic. It is finished even if the solve is stopped.
     *
     * @param keepsState whether to keep the model's state too, which pays only for a plan that no later stage moves
     */
    Solution evaluate(boolean keepsState);

    Steps lastSteps();
}
