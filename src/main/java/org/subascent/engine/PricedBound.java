package org.subascent.engine;

/**
 * A Lagrangian bound as a line over budgets. The budget enters it only as {@code price * budget}, and a smaller budget
 * only narrows the items' ranges, so the line is a proof at every budget up to its own.
 */
public record PricedBound(double budget, double bound, double price) {
    public static final PricedBound NONE = new PricedBound(0, Double.POSITIVE_INFINITY, 0);

    /** The bound's allowance for rounding includes a share of {@code price * budget}, which covers this subtraction. */
    public double at(double smallerBudget) {
        return bound - price * (budget - smallerBudget);
    }
}
