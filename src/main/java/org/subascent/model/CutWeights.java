package org.subascent.model;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.subascent.curve.Elementary;
import org.subascent.runtime.Tuning;

/**
 * The weights of some {@link Cut}s, and the price of the budget, that give the lowest Lagrangian bound on the items'
 * candidates. That is a linear program with few variables and many kinks. Each item's maximum over its candidates is
 * smoothed to a log-sum-exp, a logarithmic barrier keeps the variables positive, and Newton's method finds the minimum.
 * Any weights give a valid bound, so an inexact answer costs only tightness.
 */
final class CutWeights {
    private static final int MOST_STEPS = 40;
    private static final int MOST_HALVINGS = 20;
    /** A candidate this many temperatures below its item's best has no share worth counting. */
    private static final double NEGLIGIBLE = 16;

    /**
     * The one constraint that is priced: at most this total, at these costs for the amounts above the lowest. Where a
     * problem has several, it is their sum at the present prices (a surrogate constraint).
     */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    record Budget(double[] cost, double total) {
        /** The one that the relaxation's plan uses up, scaled to about 1. */
        static Budget usedBy(Picks plan, Box box) {
            double[] cost = new double[box.low().length];
            double total = 0;
            double scale = 0;
            for (int i = 0; i < cost.length; i++) {
                cost[i] = plan.charge().applyAsDouble(i);
                double spend = cost[i] * (plan.mean(i) - box.low()[i]);
                total += spend;
                scale += Math.abs(spend);
            }
            for (int i = 0; i < cost.length; i++) {
                cost[i] = scale > 0 ? cost[i] / scale : 0;
            }
            return new Budget(cost, scale > 0 ? total / scale : 1);
        }
    }

    private final Corner.Row[] rows;
    /** The variables are the weights, and last the price. The price enters like a cut whose terms are minus the costs. */
    private final int size;

    // Values are divided by the unit, so that the tolerances hold at any scale.
    private final double[] constants;
    /** By item, then by candidate and variable. */
    private final double[][] terms;

    private final double temperature;
    /** The value in which the terms are measured. */
    private final double unit;

    private double[] variables;
    /** By item and candidate: the softmax of the profits, at the variables last evaluated. */
    private final double[][] shares;

    /** Solves from these positive weights, and from the price of an earlier solution. The cuts must know their terms at the rows. */
    CutWeights(List<Cut> cuts, Corner.Row[] rows, Budget budget, double[] weights, @Nullable CutWeights earlier) {
        this.rows = rows.clone();
        size = cuts.size() + 1;
        unit = unit(cuts, rows);
        temperature = Tuning.CUT_SMOOTHING / rows.length;
        constants = new double[size];
        Arrays.setAll(
                constants, k -> k + 1 < size ? (cuts.get(k).constant - cuts.get(0).constant) / unit : budget.total());
        terms = new double[rows.length][];
        shares = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            double[] amounts = rows[i].amounts;
            shares[i] = new double[amounts.length];
            terms[i] = new double[amounts.length * size];
            for (int k = 0; k < size; k++) {
                double[] own = k + 1 < size ? cuts.get(k).termsAt(i, rows[i]) : amounts;
                for (int j = 0; j < amounts.length; j++) {
                    terms[i][j * size + k] = k + 1 < size ? own[j] / unit : -budget.cost()[i] * (own[j] - own[0]);
                }
            }
        }
        double total = Sum.of(weights);
        double price = earlier == null ? 0.5 : earlier.variables[earlier.size - 1] * earlier.unit / unit;
        variables = new double[size];
        Arrays.setAll(variables, k -> k + 1 < size ? weights[k] / total : price);
        if (earlier == null) {
            // Far from the minimum a nearly kinked function takes many short steps, so smoother ones are solved first.
            minimize(100);
            minimize(10);
        }
        minimize(1);
    }

    /** The spread of the anchors' values, or the most that one item adds to a cut if that is more. */
    private static double unit(List<Cut> cuts, Corner.Row[] rows) {
        double lowest = cuts.stream().mapToDouble(cut -> cut.constant).min().orElseThrow();
        double unit = Double.MIN_NORMAL;
        for (Cut cut : cuts) {
            unit = Math.max(unit, cut.constant - lowest);
            for (int i = 0; i < rows.length; i++) {
                double[] terms = cut.termsAt(i, rows[i]);
                unit = Math.max(unit, terms[terms.length - 1] - terms[0]);
            }
        }
        return unit;
    }

    private void minimize(double smoothing) {
        double value = evaluate(variables, smoothing);
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] gradient = new double[size];
            double[] direction = newtonDirection(gradient, smoothing);
            double slope = 0;
            double length = 1;
            for (int k = 0; k < size; k++) {
                slope += gradient[k] * direction[k];
                length = Math.min(length, direction[k] < 0 ? -0.9 / direction[k] : 1);
            }
            if (!(slope < -0.1 * smoothing * Tuning.CUT_BARRIER)) {
                return;
            }
            double[] next = new double[size];
            double reached = Double.NaN;
            for (int halving = 0; !(reached < value + 0.1 * length * slope); halving++, length /= 2) {
                if (halving == MOST_HALVINGS) {
                    evaluate(variables, smoothing);
                    return;
                }
                for (int k = 0; k < size; k++) {
                    next[k] = variables[k] * (1 + length * direction[k]);
                }
                reached = evaluate(next, smoothing);
            }
            variables = next;
            value = reached;
        }
    }

    /** The smoothed bound with its barrier, up to a constant. Leaves the {@link #shares} there. */
    private double evaluate(double[] at, double smoothing) {
        double scaledTemperature = smoothing * temperature;
        double value = 0;
        for (int k = 0; k < size; k++) {
            value += at[k] * constants[k] - smoothing * Tuning.CUT_BARRIER * Elementary.log(at[k]);
        }
        for (int i = 0; i < terms.length; i++) {
            double[] share = shares[i];
            double most = Double.NEGATIVE_INFINITY;
            for (int j = 0; j < share.length; j++) {
                share[j] = profit(terms[i], j * size, at);
                most = share[j] > most ? share[j] : most;
            }
            double total = 0;
            for (int j = 0; j < share.length; j++) {
                double below = (most - share[j]) / scaledTemperature;
                share[j] = below < NEGLIGIBLE ? Elementary.exp(-below) : 0;
                total += share[j];
            }
            for (int j = 0; j < share.length; j++) {
                share[j] /= total;
            }
            value += most + scaledTemperature * Elementary.log(total);
        }
        return value;
    }

    private double profit(double[] own, int first, double[] at) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
            sum += at[k] * own[first + k];
        }
        return sum;
    }

    /**
     * Newton's step that keeps the weights' sum, as a share of each variable; all 0 if there is none. Fills in the
     * gradient in the same measure.
     */
    private double[] newtonDirection(double[] gradient, double smoothing) {
        DMatrixRMaj system = new DMatrixRMaj(size + 1, size + 1);
        double[] mean = new double[size];
        double[] deviation = new double[size];
        for (int i = 0; i < terms.length; i++) {
            Arrays.fill(mean, 0);
            for (int j = 0; j < shares[i].length; j++) {
                for (int k = 0; shares[i][j] > 0 && k < size; k++) {
                    mean[k] += shares[i][j] * terms[i][j * size + k];
                }
            }
            for (int k = 0; k < size; k++) {
                gradient[k] += mean[k];
            }
            // The Hessian of a log-sum-exp is the covariance of its terms under the softmax.
            for (int j = 0; j < shares[i].length; j++) {
                if (shares[i][j] > 0 && shares[i][j] < 1) {
                    for (int k = 0; k < size; k++) {
                        deviation[k] = variables[k] * (terms[i][j * size + k] - mean[k]);
                    }
                    addLowerSquare(system.data, shares[i][j] / (smoothing * temperature), deviation);
                }
            }
        }
        DMatrixRMaj right = new DMatrixRMaj(size + 1, 1);
        for (int k = 0; k < size; k++) {
            gradient[k] = variables[k] * (gradient[k] + constants[k]) - smoothing * Tuning.CUT_BARRIER;
            right.set(k, 0, -gradient[k]);
            system.add(k, k, smoothing * Tuning.CUT_BARRIER);
            system.set(size, k, k + 1 < size ? variables[k] : 0);
            for (int row = k + 1; row <= size; row++) {
                system.set(k, row, system.get(row, k));
            }
        }
        DMatrixRMaj step = new DMatrixRMaj(size + 1, 1);
        return CommonOps_DDRM.solve(system, right, step) ? step.data : new double[size];
    }

    private void addLowerSquare(double[] matrix, double factor, double[] vector) {
        for (int row = 0; row < size; row++) {
            double scaled = factor * vector[row];
            for (int k = 0; k <= row; k++) {
                matrix[row * (size + 1) + k] += scaled * vector[k];
            }
        }
    }

    /** Whether these are still the candidates that it was solved for. */
    boolean isFor(Corner.Row[] candidates) {
        return Arrays.equals(rows, candidates);
    }

    double[] weights() {
        return Arrays.copyOf(variables, size - 1);
    }

    /** The relaxation's plan: by item and candidate, the share of the item that stands there. */
    double[][] plan() {
        return shares;
    }
}
