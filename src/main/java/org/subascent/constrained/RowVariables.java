package org.subascent.constrained;

import java.util.Arrays;
import org.subascent.runtime.Tuning;

/**
 * The rows' side of a {@link MasterProblem}. Each min and each max is one inequality,
 * {@code sign * use + slack - excess = sign * limit}, whose price lies between 0 and the penalty on its excess.
 */
final class RowVariables {
    private final int rows;
    private int count;
    private final int[] row;
    private final double[] sign;
    private final double[] limit;
    /** The amount of which a miss is a share. */
    private final double[] unit;

    // The complementary pairs are slack and price, and excess and headroom: what the price lacks of the penalty.
    private final double[] slack;
    private final double[] price;
    private final double[] excess;
    private final double[] headroom;
    private final double[] slackStep;
    private final double[] priceStep;
    private final double[] excessStep;

    // What the present direction aims at: each pair's product, and the use at which the price would stay as it is.
    private final double[] slackAim;
    private final double[] excessAim;
    private final double[] useAim;
    /** How fast the price rises with the use. */
    private final double[] stiffness;

    /** By row, one over the sum of that; infinite for a row without limits. */
    final double[] compliance;

    RowVariables(double[] min, double[] max) {
        rows = min.length;
        row = new int[2 * rows];
        sign = new double[row.length];
        limit = new double[row.length];
        unit = new double[row.length];
        for (int k = 0; k < rows; k++) {
            if (min[k] > 0) {
                add(k, -1, min[k]);
            }
            if (max[k] < Double.POSITIVE_INFINITY) {
                add(k, 1, max[k]);
            }
        }
        slack = new double[count];
        price = new double[count];
        excess = new double[count];
        headroom = new double[count];
        slackStep = new double[count];
        priceStep = new double[count];
        excessStep = new double[count];
        slackAim = new double[count];
        excessAim = new double[count];
        useAim = new double[count];
        stiffness = new double[count];
        compliance = new double[rows];
    }

    private void add(int k, int direction, double amount) {
        row[count] = k;
        sign[count] = direction;
        limit[count] = amount;
        unit[count++] = amount > 0 ? amount : 1;
    }

    int pairs() {
        return 2 * count;
    }

    /** Starts a little above the guessed prices, with slacks that suit the rows' use and how far that can vary. */
    void start(double[] guess, double product, double[] use, double[] spread) {
        for (int j = 0; j < count; j++) {
            double room = Math.max(Math.abs(limit[j] - use[row[j]]) + spread[row[j]], 1e-9 * unit[j]);
            price[j] = Math.max(0, sign[j] * guess[row[j]]) + product / room;
            slack[j] = Math.sqrt(room * product / price[j]);
            headroom[j] = Tuning.EXCESS_PENALTY / Math.min(unit[j], room);
            excess[j] = product / headroom[j];
        }
    }

    double[] prices() {
        double[] prices = new double[rows];
        for (int j = 0; j < count; j++) {
            prices[row[j]] += sign[j] * price[j];
        }
        return prices;
    }

    /** The largest share by which this use misses a limit, beyond the excess that is being paid for if so asked. */
    double miss(double[] use, boolean beyondExcess) {
        double most = 0;
        for (int j = 0; j < count; j++) {
            double over = sign[j] * (use[row[j]] - limit[j]);
            most = Math.max(most, (beyondExcess ? Math.abs(over + slack[j] - excess[j]) : over) / unit[j]);
        }
        return most;
    }

    /** The sum of the products after these shares of the primal and the dual step. */
    double products(double primal, double dual) {
        double sum = 0;
        for (int j = 0; j < count; j++) {
            sum += (slack[j] + primal * slackStep[j]) * (price[j] + dual * priceStep[j])
                    + (excess[j] + primal * excessStep[j]) * (headroom[j] - dual * priceStep[j]);
        }
        return sum;
    }

    void linearize() {
        Arrays.fill(compliance, 0);
        for (int j = 0; j < count; j++) {
            stiffness[j] = 1 / (slack[j] / price[j] + excess[j] / headroom[j]);
            compliance[row[j]] += stiffness[j];
        }
        for (int k = 0; k < rows; k++) {
            compliance[k] = 1 / compliance[k];
        }
    }

    /** Aims every product at this, less that share of the last direction's own, and returns the use that suits each row. */
    double[] aim(double product, double correction) {
        double[] wanted = new double[rows];
        for (int j = 0; j < count; j++) {
            slackAim[j] = product - correction * slackStep[j] * priceStep[j];
            excessAim[j] = product + correction * excessStep[j] * priceStep[j];
            useAim[j] = limit[j] - sign[j] * (slackAim[j] / price[j] - excessAim[j] / headroom[j]);
            wanted[row[j]] += stiffness[j] * compliance[row[j]] * useAim[j];
        }
        return wanted;
    }

    /** Completes the direction from the step of the rows' prices, and shortens the steps to what keeps all positive. */
    void follow(double[] rowStep, StepLengths lengths) {
        for (int j = 0; j < count; j++) {
            int other = j > 0 && row[j - 1] == row[j] ? j - 1 : j + 1 < count && row[j + 1] == row[j] ? j + 1 : j;
            priceStep[j] = sign[j]
                    * stiffness[j]
                    * compliance[row[j]]
                    * (rowStep[row[j]] + stiffness[other] * (useAim[other] - useAim[j]));
            slackStep[j] = (slackAim[j] - slack[j] * priceStep[j]) / price[j] - slack[j];
            excessStep[j] = (excessAim[j] + excess[j] * priceStep[j]) / headroom[j] - excess[j];
            lengths.limit(slack[j], slackStep[j], price[j], priceStep[j]);
            lengths.limit(excess[j], excessStep[j], headroom[j], -priceStep[j]);
        }
    }

    void move(double primal, double dual) {
        for (int j = 0; j < count; j++) {
            slack[j] += primal * slackStep[j];
            excess[j] += primal * excessStep[j];
            price[j] += dual * priceStep[j];
            headroom[j] -= dual * priceStep[j];
        }
    }

    /** The longest shares of a primal and a dual step that keep every variable positive. */
    static final class StepLengths {
        double primal = 2;
        double dual = 2;

        void limit(double primalValue, double primalStep, double dualValue, double dualStep) {
            if (primalValue + primal * primalStep < 0) {
                primal = -primalValue / primalStep;
            }
            if (dualValue + dual * dualStep < 0) {
                dual = -dualValue / dualStep;
            }
        }
    }
}
