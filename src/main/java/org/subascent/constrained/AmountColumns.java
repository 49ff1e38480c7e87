package org.subascent.constrained;

import java.util.Arrays;
import org.subascent.backend.Usage;
import org.subascent.model.Constraints;
import org.subascent.runtime.Workers;

/** Columns that are amounts of single items: one block for each envelope, and one column for each of its corners. */
final class AmountColumns implements Columns {
    private final Envelopes envelopes;
    private final int blocks;
    private final int[] starts;
    private final double[] amount;
    /** The blocks' own part of the rows. */
    private final Usage usage;

    private final double[] baseUse;
    private final NormalEquations equations;

    AmountColumns(Envelopes envelopes) {
        this.envelopes = envelopes;
        blocks = envelopes.count;
        starts = Arrays.copyOf(envelopes.start, blocks + 1);
        amount = envelopes.amount;
        usage = usage(envelopes);
        baseUse = envelopes.rows.totals(envelopes.base);
        equations = new NormalEquations(usage);
    }

    private static Usage usage(Envelopes envelopes) {
        Constraints rows = envelopes.rows;
        int[] start = new int[envelopes.count + 1];
        for (int b = 0; b < envelopes.count; b++) {
            start[b + 1] = start[b] + rows.start[envelopes.item[b] + 1] - rows.start[envelopes.item[b]];
        }
        int[] row = new int[start[envelopes.count]];
        double[] use = new double[row.length];
        for (int b = 0; b < envelopes.count; b++) {
            System.arraycopy(rows.row, rows.start[envelopes.item[b]], row, start[b], start[b + 1] - start[b]);
            System.arraycopy(rows.use, rows.start[envelopes.item[b]], use, start[b], start[b + 1] - start[b]);
        }
        return new Usage(rows.count(), start, row, use);
    }

    /** Solves the master problem over these columns. */
    Mixture solve(Limits limits, double[] guess, double tolerance, Workers workers) {
        MasterProblem.Optimum optimum = MasterProblem.solve(this, limits, guess, tolerance, workers);
        double[] mean = envelopes.base.clone();
        double[] below = mean.clone();
        double[] above = mean.clone();
        for (int b = 0; b < blocks; b++) {
            int item = envelopes.item[b];
            mean[item] = Math.min(amount[starts[b + 1] - 1], mean[item] + rise(b, optimum.weights()));
            int next = starts[b] + 1;
            while (amount[next] < mean[item]) {
                next++;
            }
            below[item] = amount[next - 1];
            above[item] = amount[next];
        }
        double value = envelopes.fixedValue + optimum.value();
        return new Mixture(mean, below, above, optimum.prices(), value, optimum.miss(), optimum.work());
    }

    private double rise(int block, double[] weights) {
        int first = starts[block];
        double rise = 0;
        for (int c = first + 1; c < starts[block + 1]; c++) {
            rise += weights[c] * (amount[c] - amount[first]);
        }
        return rise;
    }

    @Override
    public int[] starts() {
        return starts;
    }

    @Override
    public double[] values() {
        return envelopes.value;
    }

    @Override
    public void charge(double[] prices, double[] paid) {
        for (int b = 0; b < blocks; b++) {
            charge(b, prices, paid);
        }
    }

    private void charge(int block, double[] prices, double[] paid) {
        double charge = 0;
        for (int entry = usage.start()[block]; entry < usage.start()[block + 1]; entry++) {
            charge += usage.use()[entry] * prices[usage.constraint()[entry]];
        }
        for (int c = starts[block]; c < starts[block + 1]; c++) {
            paid[c] = charge * (amount[c] - amount[starts[block]]);
        }
    }

    @Override
    public double[] use(double[] weights) {
        double[] use = new double[baseUse.length];
        for (int b = 0; b < blocks; b++) {
            addUse(b, rise(b, weights), use);
        }
        for (int k = 0; k < use.length; k++) {
            use[k] += baseUse[k];
        }
        return use;
    }

    private void addUse(int block, double rise, double[] use) {
        for (int entry = usage.start()[block]; entry < usage.start()[block + 1]; entry++) {
            use[usage.constraint()[entry]] += usage.use()[entry] * rise;
        }
    }

    @Override
    public NormalEquations scatter(double[] weights) {
        for (int b = 0; b < blocks; b++) {
            equations.weights[b] = scatter(b, weights);
        }
        return equations;
    }

    private double scatter(int block, double[] weights) {
        int heaviest = starts[block];
        for (int c = heaviest + 1; c < starts[block + 1]; c++) {
            heaviest = weights[c] > weights[heaviest] ? c : heaviest;
        }
        // Distances from the heaviest column keep the difference below from cancelling.
        double total = 0;
        double first = 0;
        double second = 0;
        for (int c = starts[block]; c < starts[block + 1]; c++) {
            double distance = amount[c] - amount[heaviest];
            total += weights[c];
            first += weights[c] * distance;
            second += weights[c] * distance * distance;
        }
        return Math.max(0, second - first * (first / total));
    }
}
