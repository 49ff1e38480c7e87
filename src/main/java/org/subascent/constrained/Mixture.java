package org.subascent.constrained;

import java.util.Arrays;

/**
 * The master problem's answer, by item: each mixes two neighbouring candidates to reach its mean amount.
 *
 * @see MasterProblem.Optimum
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Mixture(double[] mean, double[] below, double[] above, double[] prices, double value, double miss, long work) {
    /** An interior-point method leaves about this much weight on candidates that it has ruled out. */
    private static final double STRAY_WEIGHT = 2e-3;

    /** The weight of the higher candidate. */
    double weight(int item) {
        double weight = above[item] > below[item] ? (mean[item] - below[item]) / (above[item] - below[item]) : 0;
        return weight < STRAY_WEIGHT ? 0 : weight > 1 - STRAY_WEIGHT ? 1 : weight;
    }

    /** The mean, or the candidate that has all the weight but for a stray part. */
    double amount(int item) {
        double weight = weight(item);
        return weight == 0 ? below[item] : weight == 1 ? above[item] : mean[item];
    }

    Mixture withWork(long allWork) {
        return new Mixture(mean, below, above, prices, value, miss, allWork);
    }

    double[] amounts() {
        double[] x = new double[mean.length];
        Arrays.setAll(x, this::amount);
        return x;
    }
}
