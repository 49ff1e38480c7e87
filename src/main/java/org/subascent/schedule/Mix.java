package org.subascent.schedule;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The master problem's answer: each item's schedules with their weights. The mean of those meets the rows, but under an
 * S-curve the mean of two bursts may be worth much less than either.
 *
 * @param miss the largest share of a limit by which the mix passes it
 * @param entries how many uses of a row by a column the master problem had
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Mix(Column[][] columns, double[][] weights, double[] prices, double value, double miss, int entries) {
    /** An interior-point method leaves some weight on every column. Less than this counts as none. */
    private static final double STRAY_WEIGHT = 1e-9;

    Column heaviest(int item) {
        int heaviest = 0;
        for (int c = 1; c < weights[item].length; c++) {
            heaviest = weights[item][c] > weights[item][heaviest] ? c : heaviest;
        }
        return columns[item][heaviest];
    }

    /** One of the item's columns, each with the chance of its weight. */
    Column drawn(int item, SplittableRandom random) {
        double left = random.nextDouble();
        for (int c = 0; c < weights[item].length; c++) {
            left -= weights[item][c];
            if (left < 0) {
                return columns[item][c];
            }
        }
        return heaviest(item);
    }

    /** Of the item's columns that have weight, the one least like these amounts. */
    Column farthest(int item, double[] amounts) {
        return IntStream.range(0, weights[item].length)
                .filter(c -> weights[item][c] >= STRAY_WEIGHT)
                .mapToObj(c -> columns[item][c])
                .max(Comparator.comparingDouble(column -> IntStream.range(0, amounts.length)
                        .mapToDouble(t -> Math.abs(column.amounts()[t] - amounts[t]))
                        .sum()))
                .orElseThrow();
    }

    /** Where the columns agree on an amount, it is exactly that. */
    double[] mean(int item) {
        double[] centre = heaviest(item).amounts();
        double[] mean = centre.clone();
        for (int c = 0; c < weights[item].length; c++) {
            for (int t = 0; weights[item][c] >= STRAY_WEIGHT && t < mean.length; t++) {
                mean[t] += weights[item][c] * (columns[item][c].amounts()[t] - centre[t]);
            }
        }
        return mean;
    }

    /** The mean distance of the item's columns from these amounts, in one period. */
    double deviation(int item, double[] amounts, int period) {
        double sum = 0;
        for (int c = 0; c < weights[item].length; c++) {
            sum += weights[item][c] * Math.abs(columns[item][c].amounts()[period] - amounts[period]);
        }
        return sum;
    }

    /** What the item adds to the mix's value. */
    double value(int item) {
        double sum = 0;
        for (int c = 0; c < weights[item].length; c++) {
            sum += weights[item][c] * columns[item][c].value();
        }
        return sum;
    }

    /** Each item's columns that have at least this share of its weight. */
    Column[][] support(double least) {
        Column[][] kept = new Column[columns.length][];
        Arrays.setAll(
                kept,
                i -> IntStream.range(0, columns[i].length)
                        .filter(c -> weights[i][c] >= least / columns[i].length)
                        .mapToObj(c -> columns[i][c])
                        .toArray(Column[]::new));
        return kept;
    }
}
