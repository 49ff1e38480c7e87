package org.subascent.constrained;

/**
 * What a {@link MasterProblem} chooses among. The columns come in blocks, and each is one way for its block to answer
 * prices, with a value and a use of each row: one amount of an item, say, or a whole schedule.
 */
public interface Columns {
    /** Block b has the columns from {@code starts()[b]} up to {@code starts()[b + 1]}: one at least. */
    int[] starts();

    /** Each column's value. */
    double[] values();

    /** Fills in what each column pays at these prices of the rows, give or take a constant for each block. */
    void charge(double[] prices, double[] paid);

    /** How much of each row is used if the columns are mixed with these weights, which add up to 1 in each block. */
    double[] use(double[] weights);

    /**
     * The sum over all columns of {@code weight * (u - m)(u - m)'}, where u is the column's use of the rows and m is
     * the weighted mean of u over its block. The result may be changed by the next call.
     */
    NormalEquations scatter(double[] weights);
}
