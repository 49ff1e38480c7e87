package org.subascent.ascent;

import java.util.function.Supplier;
import org.subascent.model.Instance;
import org.subascent.model.Solution;

/** Algorithm 2, Coordinate-Ascent+: the better of Algorithm 1 and everything on one item. */
public final class CoordinateAscentPlus {
    private CoordinateAscentPlus() {}

    /**
     * Starts from the lowest plan.
     *
     * @param gainsAlone finds {@code F(u_i e_i)} for every i
     */
    public static Solution run(Iterate x, double epsilon, Supplier<double[]> gainsAlone) {
        Instance instance = x.instance();
        Solution ascended = CoordinateAscent.run(x, epsilon); // Line 1
        // No item gains more than the first ratio times its spend; twice that covers a device's rounding.
        if (2 * x.firstRatio() * instance.widestSpend() < ascended.value() - instance.lowestValue()) {
            return ascended;
        }
        Solution single = bestSingleItem(instance, gainsAlone.get()); // Line 2
        return single.value() >= ascended.value() ? single : ascended; // Line 3
    }

    private static Solution bestSingleItem(Instance instance, double[] gains) {
        int best = 0;
        for (int i = 1; i < gains.length; i++) {
            best = gains[i] > gains[best] ? i : best;
        }
        double[] x = instance.box().low().clone();
        x[best] = instance.high(best);
        return new Solution(x, instance.value(x));
    }

    /** Theorem 4.2: the share of the optimum that it reaches, less {@code epsilon B L}; 0.387 - 2 epsilon at no slack. */
    public static double share(Accuracy accuracy) {
        return accuracy.greedyShare() / (1 + accuracy.greedyShare()) - 2 * accuracy.epsilon();
    }
}
