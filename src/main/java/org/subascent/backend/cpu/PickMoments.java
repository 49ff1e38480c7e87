package org.subascent.backend.cpu;

import org.subascent.runtime.Workers;

/** The mean and deviation of each item's pick over a run of steps. An item that wavers is the one to branch on. */
public final class PickMoments {
    private final CandidateTable table;
    // By row.
    private final double[] mean;
    private final double[] squares;
    private double weights;

    PickMoments(CandidateTable table) {
        this.table = table;
        mean = new double[table.rows];
        squares = new double[table.rows];
    }

    void add(PriceSearch picks, Workers workers) {
        workers.run(mean.length, (worker, from, to) -> {
            for (int row = from; row < to; row++) {
                add(row, table.x[picks.picked(row)], row == picks.split ? 1 - picks.weight : 1, weights);
            }
        });
        if (picks.split >= 0) {
            add(picks.split, table.x[picks.other()], picks.weight, weights + 1 - picks.weight);
        }
        weights++;
    }

    private void add(int row, double x, double weight, double before) {
        if (weight > 0) {
            double away = x - mean[row];
            mean[row] += away * (weight / (before + weight));
            squares[row] += weight * away * (x - mean[row]);
        }
    }

    /** By item. They fit the budget, but may lie between allowed amounts. */
    public double[] means() {
        double[] means = table.box.low().clone();
        for (int row = 0; row < mean.length; row++) {
            means[table.item[row]] = mean[row];
        }
        return means;
    }

    /** By item. */
    public double[] deviations() {
        double[] deviations = new double[table.instance.size()];
        for (int row = 0; row < mean.length; row++) {
            deviations[table.item[row]] = Math.sqrt(Math.max(0, squares[row]) / weights);
        }
        return deviations;
    }
}
