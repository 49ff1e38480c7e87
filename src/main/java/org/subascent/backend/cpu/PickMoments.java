package org.subascent.backend.cpu;

/**
 * The mean and deviation of each item's amount in the relaxation. An item that is split is the one to branch on.
 *
 * @param means they about fit the budget, but may lie between allowed amounts
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PickMoments(double[] means, double[] deviations) {
    /** The item has the amount {@code other} with this weight, and else x. */
    void set(int item, double x, double other, double weight) {
        means[item] = x + weight * (other - x);
        deviations[item] = Math.abs(other - x) * Math.sqrt(weight * (1 - weight));
    }
}
