package org.subascent.io.output;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.subascent.planner.Explanation;
import org.subascent.problem.Features;
import org.subascent.solver.Result;

/**
 * Tells how near a logdet plan is to D-optimal, and whether the ridge stands in the way.
 *
 * <p>With d features and M = sum z a a', the D-efficiency is (det M / det M*)^(1/d), where M* has the largest determinant.
 * The value is ln det(I + M / ridge), and by Minkowski's inequality det(I + M / ridge)^(1/d) >= 1 + det(M)^(1/d) / ridge.
 * So a bound U on the value proves det(M*)^(1/d) <= ridge (exp(U / d) - 1).
 */
final class DesignNotes {
    /** The ridge matters once it keeps even the best plan from being proven this efficient. */
    private static final double HARMLESS_EFFICIENCY = 0.99;
    /** A pivot this small beside its diagonal entry may be nothing but rounding. */
    private static final double SINGULAR = 1e-10;
    /** The suggested ridge, as a share of the least information on any feature. */
    private static final double SMALL_RIDGE = 1e-4;

    private DesignNotes() {}

    static List<String> of(Result result, Explanation explanation, Features features) {
        int d = features.dimension();
        DMatrixRMaj information = information(result, explanation, features);
        double[] pivots = pivots(information);
        if (pivots.length == 0) {
            double least = IntStream.range(0, d)
                    .mapToDouble(k -> information.get(k, k))
                    .filter(entry -> entry > 0)
                    .min()
                    .orElse(features.ridge());
            return List.of("The D-efficiency is 0: this plan cannot tell all " + Figures.readable((double) d)
                    + " features apart. If they are independent and the budget allows as many runs, give "
                    + smallerRidge(least, features) + " for a D-optimal design.");
        }
        double root = Math.exp(Arrays.stream(pivots).map(Math::log).sum() / d);
        double proven = root / (features.ridge() * Math.expm1(result.upperBound() / d));
        double provable = root / (features.ridge() * Math.expm1(result.value() / d));
        String efficiency = "The D-efficiency is proven to be at least "
                + Figures.readable(Math.floor(1000 * Math.min(1, proven)) / 10) + "%.";
        if (provable >= HARMLESS_EFFICIENCY) {
            return List.of(efficiency);
        }
        return List.of(
                efficiency,
                "The ridge of " + Figures.exact(features.ridge())
                        + " acts as prior information, and is large enough that it may change the design;"
                        + " for a D-optimal one, give "
                        + smallerRidge(Arrays.stream(pivots).min().orElseThrow(), features) + ".");
    }

    private static DMatrixRMaj information(Result result, Explanation explanation, Features features) {
        int d = features.dimension();
        DMatrixRMaj sum = new DMatrixRMaj(d, d);
        DMatrixRMaj row = new DMatrixRMaj(d, 1);
        for (int item = 0; item < features.itemCount(); item++) {
            double z = explanation.response(item, result.x(item));
            if (z > 0) {
                for (int k = 0; k < d; k++) {
                    row.set(k, features.get(item, k));
                }
                VectorVectorMult_DDRM.rank1Update(z, sum, row, row);
            }
        }
        return sum;
    }

    /** The squared diagonal of the Cholesky factor, whose product is the determinant; none if the matrix is singular. */
    private static double[] pivots(DMatrixRMaj matrix) {
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(matrix.numRows, true);
        if (!cholesky.decompose(matrix.copy())) {
            return new double[0];
        }
        DMatrixRMaj factor = cholesky.getT(null);
        double[] pivots = IntStream.range(0, matrix.numRows)
                .mapToDouble(k -> factor.get(k, k) * factor.get(k, k))
                .toArray();
        return IntStream.range(0, pivots.length).allMatch(k -> pivots[k] > SINGULAR * matrix.get(k, k))
                ? pivots
                : new double[0];
    }

    private static String smallerRidge(double leastInformation, Features features) {
        return "--ridge 1e"
                + (int) Math.floor(Math.log10(Math.min(SMALL_RIDGE * leastInformation, features.ridge() / 10)));
    }
}
