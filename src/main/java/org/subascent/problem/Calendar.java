package org.subascent.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.subascent.problem.InvalidProblemException.Place;

/** What is overridden for single items in single periods. */
final class Calendar implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final String TABLE = "calendar";

    enum Column {
        SEASON,
        COST,
        MIN,
        MAX
    }

    private final int items;
    private final int periods;
    /** By column, then by item and period. A column without overrides is empty, and elsewhere NaN stands for none. */
    private final double[][] values = new double[Column.values().length][0];

    Calendar(int items, int periods) {
        this.items = items;
        this.periods = periods;
    }

    Calendar copy() {
        Calendar copy = new Calendar(items, periods);
        Arrays.setAll(copy.values, column -> values[column].clone());
        return copy;
    }

    @SuppressWarnings("EnumOrdinal") // An index into this class's own array.
    void set(Column column, int item, int period, double value) {
        int at = Objects.checkIndex(item, items) * periods + Objects.checkIndex(period, periods);
        if (column != Column.MAX || value != Double.POSITIVE_INFINITY) {
            Rules.requireAmount(value, TABLE, item, period, column.name().toLowerCase(Locale.ROOT));
        }
        if (values[column.ordinal()].length == 0) {
            values[column.ordinal()] = new double[items * periods];
            Arrays.fill(values[column.ordinal()], Double.NaN);
        }
        values[column.ordinal()][at] = value;
    }

    @SuppressWarnings("EnumOrdinal") // An index into this class's own array.
    double get(Column column, int item, int period, double otherwise) {
        double[] own = values[column.ordinal()];
        return own.length == 0 || Double.isNaN(own[item * periods + period]) ? otherwise : own[item * periods + period];
    }

    /** The items are sound by themselves, so a fault in a range lies in an override. */
    static void check(Periods periods) {
        for (int i = 0; i < periods.items().size(); i++) {
            int highestMin = 0;
            int lowestMax = 0;
            for (int t = 0; t < periods.count(); t++) {
                highestMin = periods.steady() && periods.min(i, t) <= periods.min(i, highestMin) ? highestMin : t;
                lowestMax = periods.steady() && periods.max(i, t) >= periods.max(i, lowestMax) ? lowestMax : t;
                checkRange(periods, i, highestMin, lowestMax);
                if (periods.cost(i, t) == 0 && Double.isInfinite(periods.max(i, t))) {
                    boolean ownCost = periods.items().cost(i) > 0;
                    throw new InvalidProblemException(
                            new Place(TABLE, i, t, ownCost ? "cost" : "max"), "the cost is 0, so the item needs a max");
                }
            }
        }
    }

    /** The min of one period and the max of another, which differ only for a steady plan. */
    private static void checkRange(Periods periods, int item, int ofMin, int ofMax) {
        double min = periods.min(item, ofMin);
        double max = periods.max(item, ofMax);
        if (min > max) {
            boolean ownMin = min != periods.items().min(item);
            throw new InvalidProblemException(
                    new Place(TABLE, item, ownMin ? ofMin : ofMax, ownMin ? "min" : "max"),
                    "min " + min + " is above max " + max
                            + (ofMin == ofMax ? "" : ", and a steady plan must meet those of all periods"));
        }
    }
}
