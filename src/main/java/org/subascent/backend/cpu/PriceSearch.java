package org.subascent.backend.cpu;

import java.util.Arrays;
import org.subascent.model.Sum;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/**
 * The price of the budget at which a table's rows, each picking its most profitable candidate, just spend some money.
 * That solves the multiple-choice knapsack's linear relaxation, with at most one row split between two candidates.
 */
final class PriceSearch {
    private static final int MOST_TRIALS = 200;

    /** Each row's candidate at the price, which together fit the money. */
    final byte[] slot;

    double price;
    /** The sum of the picked values. */
    double total;

    /** The row that takes {@link #otherSlot} with {@link #weight}, or -1. */
    int split = -1;

    int otherSlot;
    double weight;

    private final CandidateTable table;
    private final Workers workers;
    /** Each row's candidate at a price too low to fit the money. */
    private final byte[] dearSlot;

    private final byte[] trial;
    /** The rows whose two candidates differ; the bracket has settled the others. */
    private final int[] open;

    private int openCount;
    private double left;

    /** The money is what the rows may spend above their lowest amounts. */
    PriceSearch(CandidateTable table, double money, double guess, Workers workers) {
        this.table = table;
        this.workers = workers;
        slot = new byte[table.rows];
        dearSlot = Arrays.copyOf(table.dearest, table.rows);
        trial = new byte[table.rows];
        open = new int[table.rows];
        left = money;
        Arrays.setAll(open, row -> row);
        openCount = table.rows;
        if (guess > 0 && guess < Double.POSITIVE_INFINITY) {
            bracket(guess);
        }
        bisect();
        fill();
        total = Sum.over(table.rows, workers, (worker, from, to) -> {
            double sum = 0;
            for (int row = from; row < to; row++) {
                sum += table.value[picked(row)];
            }
            return sum;
        });
        total += split < 0 ? 0 : weight * valueStep(split, otherSlot);
    }

    /** Where in the table the row's pick is. */
    int picked(int row) {
        return row * CandidateTable.SLOTS + slot[row];
    }

    /** Where in the table the split row's other candidate is. */
    int other() {
        return split * CandidateTable.SLOTS + otherSlot;
    }

    /** Steps away from the guess by growing factors, until the price is passed or is known to be far off. */
    private void bracket(double guess) {
        boolean fits = narrow(guess);
        double factor = Tuning.FIRST_BRACKET;
        while (factor < 2 && narrow(fits ? guess / factor : guess * factor) == fits) {
            factor = factor * factor * factor;
        }
    }

    /** Tries the price at which the two ends are equally profitable, until that separates them no further. */
    private void bisect() {
        double lastSpend = Double.NaN;
        for (int round = 0; round < MOST_TRIALS; round++) {
            double spend = 0;
            double value = 0;
            for (int k = 0; k < openCount; k++) {
                spend += spendStep(open[k], dearSlot[open[k]]);
                value += valueStep(open[k], dearSlot[open[k]]);
            }
            price = spend > left ? Math.max(0, value / spend) : price;
            if (spend <= left || spend == lastSpend) {
                return;
            }
            lastSpend = spend;
            narrow(price);
        }
    }

    /** Moves one end to this price, and says whether its picks fit the money. */
    private boolean narrow(double at) {
        double spend = Sum.over(openCount, workers, (worker, from, to) -> {
            double sum = 0;
            for (int k = from; k < to; k++) {
                int row = open[k];
                trial[row] = table.pick(row, at);
                sum += trial[row] == slot[row] ? 0 : spendStep(row, trial[row]);
            }
            return sum;
        });
        boolean fits = spend <= left;
        left -= fits ? spend : 0;
        byte[] end = fits ? slot : dearSlot;
        int kept = 0;
        for (int k = 0; k < openCount; k++) {
            int row = open[k];
            end[row] = trial[row];
            open[kept] = row;
            kept += slot[row] != dearSlot[row] ? 1 : 0;
        }
        openCount = kept;
        return fits;
    }

    /** The open rows tie at the price, so any of them may take the rest. */
    private void fill() {
        for (int k = 0; k < openCount && split < 0; k++) {
            int row = open[k];
            double spend = spendStep(row, dearSlot[row]);
            if (spend <= left) {
                left -= spend;
                slot[row] = dearSlot[row];
            } else {
                split = row;
                otherSlot = dearSlot[row];
                weight = left / spend;
            }
        }
    }

    private double spendStep(int row, int to) {
        double length = table.x[row * CandidateTable.SLOTS + to] - table.x[picked(row)];
        return table.instance.cost(table.item[row]) * length;
    }

    private double valueStep(int row, int to) {
        return table.value[row * CandidateTable.SLOTS + to] - table.value[picked(row)];
    }
}
