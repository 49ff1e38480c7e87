package org.subascent.backend;

/**
 * What a unit of each item uses of the constraints beside the budget, as a sparse matrix: item i has the entries from
 * {@code start[i]} up to {@code start[i + 1]}.
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and compared by identity.
public record Usage(int constraintCount, int[] start, int[] constraint, double[] use) {
    /** What each item pays per unit at these prices. */
    public double[] charges(double[] prices) {
        double[] charges = new double[start.length - 1];
        for (int i = 0; i < charges.length; i++) {
            for (int entry = start[i]; entry < start[i + 1]; entry++) {
                charges[i] += prices[constraint[entry]] * use[entry];
            }
        }
        return charges;
    }

    /** How much of each constraint these amounts use. */
    public double[] totals(double[] x) {
        double[] totals = new double[constraintCount];
        for (int i = 0; i < x.length; i++) {
            for (int entry = start[i]; entry < start[i + 1]; entry++) {
                totals[constraint[entry]] += use[entry] * x[i];
            }
        }
        return totals;
    }
}
