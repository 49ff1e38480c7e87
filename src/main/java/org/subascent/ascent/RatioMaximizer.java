package org.subascent.ascent;

import org.subascent.curve.Candidates;

/**
 * Algorithm 5, One Coordinate Ratio Maximizer, which proves Proposition 3.1: of the steps M that a {@link Grid} lists
 * (line 1), the one that gains the most per unit of budget (line 2). {@code propose} in ascent.cl does the same.
 */
public final class RatioMaximizer {
    /**
     * An item's best step.
     *
     * @param to where it ends; x if none gains
     * @param ratio the best gain per unit of budget; 0 if none gains
     */
    public record Step(double to, double ratio) {}

    private RatioMaximizer() {}

    /**
     * Line 2, over steps from x whose gains are known. Of tied steps the longest wins.
     *
     * @param threshold if any step has this ratio, the step is the longest of those; 0 for none
     */
    public static Step run(Grid grid, int item, double x, Candidates steps, double threshold) {
        double cost = grid.instance().cost(item);
        double least = threshold * cost;
        double best = 0;
        double to = x;
        for (int k = 0; k < steps.count; k++) {
            double rate = steps.gain[k] / (steps.to[k] - x);
            boolean tied = rate >= (1 - grid.tie()) * best;
            if (rate > 0 && ((least > 0 && best >= least) ? rate >= least : tied)) {
                to = steps.to[k];
                best = rate > best ? rate : best;
            }
        }
        return new Step(to, best == 0 ? 0 : Math.min(Double.MAX_VALUE, best / cost));
    }
}
