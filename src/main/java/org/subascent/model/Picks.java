package org.subascent.model;

import java.util.function.IntToDoubleFunction;
import org.subascent.summary.Summaries;

/**
 * What the multipliers are stepped against: each item has the response {@code picked} with a weight, and else its lowest.
 *
 * @param weight from 0 to 1, or beyond where it is extrapolated
 * @param charge what each item was charged for a unit of its amount when these were picked, up to a common factor
 * @param scratch room for a link pass
 */
@SuppressWarnings("ArrayRecordComponent") // A view, never compared.
public record Picks(
        double[] lowest, double[] picked, double[] weight, IntToDoubleFunction charge, Summaries.PerThread scratch) {
    double mean(int item) {
        return lowest[item] + weight[item] * (picked[item] - lowest[item]);
    }
}
