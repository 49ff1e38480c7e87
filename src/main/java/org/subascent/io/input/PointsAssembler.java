package org.subascent.io.input;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Labels;
import org.subascent.io.table.Messages;
import org.subascent.io.table.Setting;
import org.subascent.io.table.Table;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.Items;

/** Turns a points table of any {@link PointsLayout form} into each item's points. */
final class PointsAssembler {
    /** Amounts without a heading that run no higher than this may well be multipliers. */
    private static final double LARGEST_MULTIPLIER = 10;

    private final RowGroups rows;
    private final String amountKey;
    private final double[] amounts;
    private final boolean relative;

    PointsAssembler(Table read, ItemNames itemNames, ValueOrigins origins) {
        List<String> grid = read.layout().grid();
        boolean rowPerItem = read.has("name") && !grid.isEmpty();
        amountKey =
                read.has(PointsLayout.LEVEL) ? PointsLayout.LEVEL : read.has("x") || rowPerItem ? "x" : "multiplier";
        Table table;
        if (grid.isEmpty()) {
            table = read.has("metric") ? means(read) : read;
        } else {
            table = read.melt(rowPerItem ? "x" : "name", read.gridNames(), "y", y -> !Double.isNaN(y));
            requirePoints(table);
        }
        amounts = rowPerItem ? levels(table) : table.takeNumbers(amountKey);
        relative = amountKey.equals("multiplier")
                || (rowPerItem
                        ? grid.get(0).contains("%")
                        : amountKey.equals(PointsLayout.LEVEL) && read.hasPercentages(amountKey));
        rows = new RowGroups(table, itemNames);
        ValueOrigins.Finder finder = rows.finder();
        origins.add(
                "points",
                place -> finder.find(
                        place.column().equals("x")
                                ? new InvalidProblemException.Place(
                                        place.table(), place.row(), place.entry(), amountKey)
                                : place));
    }

    boolean has(int item) {
        return rows.count(item) > 0;
    }

    /** Whether the table tells today's plan, by giving both the spend and its multiplier. */
    boolean tellsCurrent() {
        return amountKey.equals("x") && rows.table.has("multiplier");
    }

    /** The item's amount at a multiplier of 1, or NaN. */
    double current(int item) {
        double[] multipliers = rows.values(item, rows.table.numbers("multiplier"), 0);
        int nearest = -1;
        for (int k = 0; k < multipliers.length; k++) {
            if (multipliers[k] > 0
                    && (nearest < 0 || Math.abs(multipliers[k] - 1) < Math.abs(multipliers[nearest] - 1))) {
                nearest = k;
            }
        }
        return nearest < 0 ? Double.NaN : amounts[rows.row(item, nearest)] / multipliers[nearest];
    }

    /** {@code current} is each item's amount today, or NaN. */
    void addTo(Items.Builder builder, List<String> names, IntToDoubleFunction current) {
        requireClearAmounts(names.size(), current);
        double[] y = rows.table.takeNumbers("y");
        for (int i = 0; i < names.size(); i++) {
            if (!has(i)) {
                continue;
            }
            double unit = relative ? current.applyAsDouble(i) : 1;
            if (!(unit > 0)) {
                throw new InputException(
                        rows.table.name() + ": its amounts are multiples of today's, so " + Messages.quote(names.get(i))
                                + " needs a current above 0; give --items with the columns name and current");
            }
            builder.points(
                    i,
                    Arrays.stream(rows.values(i, amounts, Double.NaN))
                            .map(x -> x * unit)
                            .toArray(),
                    rows.values(i, y, Double.NaN));
        }
    }

    private void requireClearAmounts(int itemCount, IntToDoubleFunction current) {
        boolean unheaded = amountKey.equals(PointsLayout.LEVEL)
                || (amountKey.equals("x") && !rows.table.layout().has("x"));
        if (relative || !unheaded) {
            return;
        }
        double largest = Arrays.stream(amounts).max().orElse(0);
        if (largest <= LARGEST_MULTIPLIER
                && IntStream.range(0, itemCount).anyMatch(i -> has(i) && current.applyAsDouble(i) > largest)) {
            int position = rows.table.layout().cellOf(amountKey) + 1;
            throw new InputException(rows.table.name() + ": its amounts end below today's, so they may be multipliers; "
                    + (position > 0
                            ? "give --column multiplier=" + position + ", or --column x=" + position
                                    + " if they are spend"
                            : "if so, write them as percentages, and otherwise write one row per point"));
        }
    }

    /** Meridian gives each point three times: its mean, and the two ends of an interval. */
    private static Table means(Table table) {
        Labels metric = table.takeNames("metric");
        Table means = table.filter(row -> metric.text(row).equalsIgnoreCase("mean"));
        if (means.size() == 0) {
            throw new InputException(
                    table.name() + ": no row has the metric mean; export those rows, or delete the metric column");
        }
        requirePoints(means);
        return means;
    }

    /** An item without points would be taken for a straight line. */
    private static void requirePoints(Table table) {
        Labels names = table.names("name");
        BitSet seen = new BitSet();
        Arrays.stream(names.numbers).forEach(seen::set);
        int missing = seen.nextClearBit(0);
        if (missing < names.names.size()) {
            throw new InputException(table.name() + ": " + Messages.quote(names.names.get(missing))
                    + " has no points; fill them in, or delete it");
        }
    }

    private static double[] levels(Table table) {
        Labels headings = table.takeNames("x");
        double[] levels = new double[headings.names.size()];
        for (int k = 0; k < levels.length; k++) {
            int row = headings.firstRowOf(k);
            levels[k] = row < 0 ? Double.NaN : new Setting(headings.names.get(k), table.place(row, "x"), null).number();
        }
        return Arrays.stream(headings.numbers)
                .mapToDouble(number -> levels[number])
                .toArray();
    }
}
