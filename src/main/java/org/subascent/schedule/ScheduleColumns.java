package org.subascent.schedule;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.subascent.backend.Usage;
import org.subascent.constrained.Columns;
import org.subascent.constrained.Limits;
import org.subascent.constrained.MasterProblem;
import org.subascent.constrained.NormalEquations;
import org.subascent.runtime.IntList;
import org.subascent.runtime.Workers;

/** Schedules as the columns of a master problem, with a block for each item. */
final class ScheduleColumns implements Columns {
    /** Values are made to differ by up to this share, so that of equal items only as few are mixed as must be. */
    private static final double PERTURBATION = 1e-6;

    private final Pool pool;
    private final Column[][] columns;
    private final int[] starts;
    private final double[] values;
    /** For each column, its use less the mean of its block's. */
    private final Usage deviations;

    private final NormalEquations equations;

    private ScheduleColumns(Pool pool, Column[][] columns) {
        this.pool = pool;
        this.columns = columns;
        starts = new int[columns.length + 1];
        for (int i = 0; i < columns.length; i++) {
            starts[i + 1] = starts[i] + columns[i].length;
        }
        values = new double[starts[columns.length]];
        int[] first = new int[values.length + 1];
        IntList rows = new IntList();
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0, c = 0; i < columns.length; i++) {
            double factor = 1 + PERTURBATION * random.nextDouble();
            for (Column column : columns[i]) {
                values[c] = factor * column.value();
                for (int row : pool.rowsOf(i)) {
                    rows.add(row);
                }
                first[++c] = rows.size();
            }
        }
        deviations = new Usage(pool.rows.count(), first, rows.toArray(), new double[rows.size()]);
        equations = new NormalEquations(deviations);
    }

    /** The best mix of these columns, to about this share of its value. The prices are a guess, or zeros. */
    static Mix solve(Pool pool, Column[][] columns, Limits limits, double[] prices, double tolerance, Workers workers) {
        ScheduleColumns all = new ScheduleColumns(pool, columns);
        MasterProblem.Optimum optimum = MasterProblem.solve(all, limits, prices, tolerance, workers);
        double[][] weights = new double[columns.length][];
        Arrays.setAll(weights, i -> Arrays.copyOfRange(optimum.weights(), all.starts[i], all.starts[i + 1]));
        return new Mix(
                columns, weights, optimum.prices(), optimum.value(), optimum.miss(), all.deviations.use().length);
    }

    @Override
    public int[] starts() {
        return starts;
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public void charge(double[] prices, double[] paid) {
        for (int i = 0, c = 0; i < columns.length; i++) {
            for (Column column : columns[i]) {
                paid[c++] = pool.charge(i, column, prices);
            }
        }
    }

    /** A step's weights add up to 1 as well, so counting from the first column keeps their large parts from cancelling. */
    @Override
    public double[] use(double[] weights) {
        double[] use = new double[pool.rows.count()];
        for (int i = 0; i < columns.length; i++) {
            int[] rows = pool.rowsOf(i);
            for (int k = 0; k < rows.length; k++) {
                double first = columns[i][0].use()[k];
                use[rows[k]] += first + offset(i, k, first, weights);
            }
        }
        return use;
    }

    /** The weighted sum of how far a block's columns lie from a use of one of its rows. */
    private double offset(int item, int k, double from, double[] weights) {
        double sum = 0;
        for (int c = 0; c < columns[item].length; c++) {
            sum += weights[starts[item] + c] * (columns[item][c].use()[k] - from);
        }
        return sum;
    }

    @Override
    public NormalEquations scatter(double[] weights) {
        System.arraycopy(weights, 0, equations.weights, 0, values.length);
        for (int i = 0; i < columns.length; i++) {
            int heaviest = starts[i];
            double total = 0;
            for (int c = starts[i]; c < starts[i + 1]; c++) {
                heaviest = weights[c] > weights[heaviest] ? c : heaviest;
                total += weights[c];
            }
            for (int k = 0; k < pool.rowsOf(i).length; k++) {
                // The heaviest column's tiny deviation meets a huge weight, so it must not be a difference of two uses.
                double centre = columns[i][heaviest - starts[i]].use()[k];
                double mean = offset(i, k, centre, weights) / total;
                for (int c = starts[i]; c < starts[i + 1]; c++) {
                    deviations.use()[deviations.start()[c] + k] =
                            (columns[i][c - starts[i]].use()[k] - centre) - mean;
                }
            }
        }
        return equations;
    }
}
