package org.subascent.ascent;

import org.subascent.model.Instance;
import org.subascent.model.Solution;

/** Algorithm 1, Coordinate-Ascent: take the step that gains the most per unit of budget, until none is left. */
public final class CoordinateAscent {
    private CoordinateAscent() {}

    /** Spends what x has left of the budget on n coordinates. */
    public static void run(Iterate x, int n, double epsilon) {
        double budget = Math.max(0, x.left());
        double delta = epsilon * budget / Math.max(1, n); // Line 1
        Grid grid = Grid.from(delta, x.instance(), epsilon, budget, x.tie());
        while (x.hasBudget()) { // Line 2
            if (!x.selectCoordinates()) { // Line 3: the set C
                break;
            }
            x.maximizeRatios(grid); // Lines 4 to 6: a step d_i for each i in C
            x.takeBestSteps(); // Line 7: x += d_j e_j, for the j with the best ratio
        }
    }

    /** From the lowest plan, over all items. */
    public static Solution run(Iterate x, double epsilon) {
        run(x, x.instance().size(), epsilon);
        return x.solution(); // Line 8
    }

    /** Corollary 3.5: the share of the optimum that it reaches, less {@code epsilon B L}. */
    public static double share(Instance instance, Accuracy accuracy) {
        return accuracy.greedyShare() - instance.widestSpend() / instance.freeBudget() - accuracy.epsilon();
    }
}
