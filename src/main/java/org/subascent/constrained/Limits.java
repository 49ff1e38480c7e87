package org.subascent.constrained;

import java.util.Arrays;
import org.subascent.model.Constraints;

/**
 * The rows' limits in a {@link MasterProblem}.
 *
 * @param min each row's, or 0
 * @param max each row's, or infinity
 * @param accuracy the share of a limit by which the answer may pass it for want of further steps
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record Limits(double[] min, double[] max, double accuracy) {
    /** The limits as they are, for a mix that is to be a plan. */
    public static Limits exact(Constraints rows) {
        return new Limits(rows.min, rows.max, 1e-12);
    }

    /**
     * For prices. Where limits leave no room, as floors that add up to the budget do, many prices are optimal, and
     * loosening each limit by a small share singles out the least.
     */
    public static Limits loosened(Constraints rows, double share) {
        double[] min = new double[rows.count()];
        double[] max = new double[rows.count()];
        Arrays.setAll(min, k -> rows.min[k] * (1 - share));
        Arrays.setAll(max, k -> rows.max[k] * (1 + share));
        return new Limits(min, max, Math.max(1e-12, 0.1 * share));
    }
}
