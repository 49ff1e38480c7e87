package org.subascent.constrained;

import java.util.Arrays;
import org.subascent.constrained.RowVariables.StepLengths;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/**
 * The search for the rows' prices: Dantzig and Wolfe's master problem, a linear program that mixes each block's columns
 * for the most value within the rows' limits. A limit may be passed at a steep penalty, so there is always an answer.
 *
 * <p>It is solved by Mehrotra's interior-point method. The blocks are eliminated from each Newton step, which leaves
 * one equation for each row. Nothing here is trusted: a proof holds for any prices, and plans are checked.
 */
public final class MasterProblem {
    /** How much of the way to the boundary a step goes. */
    private static final double STEP_BACK = 0.99;

    /** The duality gap to start from, as a share of all that the columns' values span. */
    private static final double FIRST_GAP = 0.2;

    /**
     * The answer.
     *
     * @param weights of the columns
     * @param prices of the rows: above 0 for a max, and below 0 for a min
     * @param value of the mix
     * @param miss the largest share of a limit by which the mix passes it
     * @param work about how many operations the solve took
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Optimum(double[] weights, double[] prices, double value, double miss, long work) {}

    private final Columns columns;
    private final RowVariables limits;
    private final int[] starts;
    private final int blocks;
    private final int rows;
    /** Above the least of the block, in units of {@link #scale}. */
    private final double[] value;

    private final double scale;
    // The complementary pairs: a column's weight, and its reduced cost.
    private final double[] weight;
    private final double[] reduced;
    private final double[] weightStep;
    private final double[] reducedStep;
    private final double[] ratio;
    /** By block: the step of its own price, that of its weights' sum, if the rows' prices stayed as they are. */
    private final double[] shifts;

    private long extraWork;

    private MasterProblem(Columns columns, Limits given) {
        this.columns = columns;
        limits = new RowVariables(given.min(), given.max());
        starts = columns.starts();
        blocks = starts.length - 1;
        rows = given.min().length;
        value = Arrays.copyOf(columns.values(), starts[blocks]);
        weight = new double[value.length];
        reduced = new double[value.length];
        weightStep = new double[value.length];
        reducedStep = new double[value.length];
        ratio = new double[value.length];
        shifts = new double[blocks];
        scale = normalize();
    }

    /** Solves to about this share of the value that is at stake, from a guess at the prices, or zeros. */
    public static Optimum solve(Columns columns, Limits limits, double[] guess, double tolerance, Workers workers) {
        return new MasterProblem(columns, limits).run(guess, tolerance, limits.accuracy(), workers);
    }

    private double normalize() {
        double sum = 0;
        for (int b = 0; b < blocks; b++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int c = starts[b]; c < starts[b + 1]; c++) {
                least = Math.min(least, value[c]);
                most = Math.max(most, value[c]);
            }
            for (int c = starts[b]; c < starts[b + 1]; c++) {
                value[c] -= least;
            }
            sum += most - least;
        }
        double unit = sum >= Double.MIN_NORMAL ? sum : 1;
        for (int c = 0; c < value.length; c++) {
            value[c] /= unit;
        }
        return unit;
    }

    private Optimum run(double[] guess, double tolerance, double accuracy, Workers workers) {
        start(guess);
        double products = products(0, 0);
        double lastMiss = Double.POSITIVE_INFINITY;
        int iteration = 0;
        for (; iteration < Tuning.MOST_INTERIOR_STEPS; iteration++) {
            workers.checkStop();
            if (products <= tolerance * Math.max(dot(weight, value), 1.0 / (blocks + 1))) {
                double[] use = columns.use(weight);
                double miss = limits.miss(use, true);
                // A miss that no longer falls is the rounding of the Newton steps.
                if (Math.min(miss, limits.miss(use, false)) <= accuracy || !(miss < 0.9 * lastMiss)) {
                    break;
                }
                lastMiss = miss;
            }
            if (!step(products)) {
                break;
            }
            products = products(0, 0);
        }
        double[] prices = limits.prices();
        Arrays.setAll(prices, k -> Double.isFinite(prices[k] * scale) ? prices[k] * scale : 0);
        return new Optimum(
                weight,
                prices,
                dot(weight, columns.values()),
                limits.miss(columns.use(weight), false),
                (iteration + 1L) * (2L * value.length + 30L * rows) + extraWork);
    }

    /** Starts with each block on the central path of the guessed prices, as far as one step finds that. */
    private void start(double[] guess) {
        double[] prices = new double[rows];
        Arrays.setAll(prices, k -> guess[k] / scale);
        double product = FIRST_GAP / (value.length + 1);
        centre(prices, product);
        limits.start(
                prices, product, columns.use(weight), columns.scatter(weight).deviations());
        centre(limits.prices(), product);
    }

    private void centre(double[] prices, double product) {
        columns.charge(prices, reduced);
        for (int b = 0; b < blocks; b++) {
            centre(starts[b], starts[b + 1], product);
        }
    }

    private void centre(int from, int to, double product) {
        double least = Double.POSITIVE_INFINITY;
        for (int c = from; c < to; c++) {
            reduced[c] -= value[c];
            least = Math.min(least, reduced[c]);
        }
        double sum = 0;
        for (int c = from; c < to; c++) {
            reduced[c] = reduced[c] - least + (to - from) * product;
            sum += 1 / reduced[c];
        }
        for (int c = from; c < to; c++) {
            weight[c] = 1 / reduced[c] / sum;
        }
    }

    /** Takes a predictor and a corrector step, unless the arithmetic has broken down. */
    private boolean step(double products) {
        for (int c = 0; c < ratio.length; c++) {
            ratio[c] = weight[c] / reduced[c];
        }
        limits.linearize();
        NormalEquations equations = columns.scatter(ratio);
        equations.factor(limits.compliance);
        StepLengths predicted = direction(equations, 0, 0, 1e-3);
        double primal = Math.min(1, predicted.primal);
        double dual = Math.min(1, predicted.dual);
        double kept = Math.min(1, products(primal, dual) / products);
        double aim = kept * kept * kept * products / (value.length + limits.pairs());
        // After a short predictor step, its second-order term says little of the step that will be taken.
        StepLengths lengths = direction(equations, aim, Math.min(1, 4 * primal * dual), 1e-6);
        primal = Math.min(1, STEP_BACK * lengths.primal);
        dual = Math.min(1, STEP_BACK * lengths.dual);
        double next = products(primal, dual);
        if (!(next > 0 && next < Double.POSITIVE_INFINITY)) {
            return false;
        }
        limits.move(primal, dual);
        for (int b = 0; b < blocks; b++) {
            move(starts[b], starts[b + 1], primal, dual);
        }
        return true;
    }

    private StepLengths direction(NormalEquations equations, double aim, double correction, double accuracy) {
        for (int b = 0; b < blocks; b++) {
            shifts[b] = answer(starts[b], starts[b + 1], aim, correction);
        }
        double[] surplus = columns.use(weightStep);
        double[] wanted = limits.aim(aim, correction);
        for (int k = 0; k < rows; k++) {
            surplus[k] -= wanted[k];
        }
        double[] priceStep = equations.solve(surplus, accuracy);
        extraWork += equations.takeExtraWork();
        StepLengths lengths = new StepLengths();
        limits.follow(priceStep, lengths);
        columns.charge(priceStep, reducedStep);
        for (int b = 0; b < blocks; b++) {
            follow(starts[b], starts[b + 1], shifts[b], lengths);
        }
        return lengths;
    }

    /** Leaves in {@link #weightStep} the weights that a block would take at the same prices; returns its shift. */
    private double answer(int from, int to, double aim, double correction) {
        double sum = 0;
        double ratios = 0;
        for (int c = from; c < to; c++) {
            weightStep[c] = aim == 0 ? 0 : (aim - correction * weightStep[c] * reducedStep[c]) / reduced[c];
            sum += weightStep[c];
            ratios += ratio[c];
        }
        double shift = (sum - 1) / ratios;
        for (int c = from; c < to; c++) {
            weightStep[c] -= ratio[c] * shift;
        }
        return shift;
    }

    /** Completes a block's direction, given in {@link #reducedStep} how much more each column pays. */
    private void follow(int from, int to, double shift, StepLengths lengths) {
        double ratios = 0;
        double paid = 0;
        for (int c = from; c < to; c++) {
            ratios += ratio[c];
            paid += ratio[c] * reducedStep[c];
        }
        paid /= ratios;
        for (int c = from; c < to; c++) {
            double more = reducedStep[c] - paid;
            weightStep[c] -= weight[c] + ratio[c] * more;
            reducedStep[c] = more + shift;
            lengths.limit(weight[c], weightStep[c], reduced[c], reducedStep[c]);
        }
    }

    private void move(int from, int to, double primal, double dual) {
        int heaviest = from;
        double sum = 0;
        for (int c = from; c < to; c++) {
            weight[c] += primal * weightStep[c];
            reduced[c] += dual * reducedStep[c];
            sum += weight[c];
            heaviest = weight[c] > weight[heaviest] ? c : heaviest;
        }
        // The heaviest weight's step is the one that rounding spoils most.
        weight[heaviest] = Math.max(0.5 * weight[heaviest], weight[heaviest] + 1 - sum);
    }

    /** The sum of all pairs' products after these shares of the primal and the dual step: the duality gap. */
    private double products(double primal, double dual) {
        double sum = limits.products(primal, dual);
        for (int c = 0; c < weight.length; c++) {
            sum += (weight[c] + primal * weightStep[c]) * (reduced[c] + dual * reducedStep[c]);
        }
        return sum;
    }

    private static double dot(double[] weights, double[] values) {
        double sum = 0;
        for (int c = 0; c < weights.length; c++) {
            sum += weights[c] * values[c];
        }
        return sum;
    }
}
