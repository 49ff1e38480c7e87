package org.subascent.io.input;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Labels;
import org.subascent.io.table.Layout;
import org.subascent.io.table.Messages;
import org.subascent.io.table.NameIndex;
import org.subascent.io.table.Table;

/** Puts the rows of a features table in the order of the items. */
final class FeaturesAssembler {
    private FeaturesAssembler() {}

    static double[][] build(Table table, ItemNames itemNames, ValueOrigins origins) {
        int[] rowOf = table.has("name") ? matchByName(table, itemNames) : matchByOrder(table, itemNames);
        origins.add(
                "features",
                place -> table.place(
                        rowOf[place.row()], place.entry() < 0 ? place.column() : Layout.gridKey(place.entry())));
        int dimension = table.layout().grid().size();
        double[][] features = new double[rowOf.length][dimension];
        for (int k = 0; k < dimension; k++) {
            double[] column = table.takeNumbers(Layout.gridKey(k));
            for (int i = 0; i < rowOf.length; i++) {
                features[i][k] = column[rowOf[i]];
            }
        }
        return features;
    }

    static double[][] build(NumPyFeatures matrix, ItemNames itemNames, ValueOrigins origins) {
        if (itemNames.size() == 0) {
            itemNames.addAll(NameIndex.numbered(0, matrix.size()));
        }
        origins.add("features", place -> matrix.place(place.row(), place.entry()));
        return matrix.takeRows(itemNames.size());
    }

    private static int[] matchByName(Table table, ItemNames itemNames) {
        Labels names = new Labels(table.takeUniqueNames("name"), inOrder(table.size()));
        int[] items = itemNames.itemsOf(names, table.name(), row -> table.place(row, "name"));
        int[] rowOf = new int[itemNames.size()];
        Arrays.fill(rowOf, -1);
        for (int row = 0; row < items.length; row++) {
            rowOf[items[row]] = row;
        }
        for (int i = 0; i < rowOf.length; i++) {
            if (rowOf[i] < 0) {
                throw new InputException(table.name() + ": has no row for the item "
                        + Messages.quote(itemNames.names().get(i)));
            }
        }
        return rowOf;
    }

    private static int[] matchByOrder(Table table, ItemNames itemNames) {
        if (itemNames.size() == 0) {
            itemNames.addAll(NameIndex.numbered(table.size()));
        }
        if (itemNames.size() != table.size()) {
            throw new InputException(table.name() + ": has " + Messages.count(table.size(), "row")
                    + " without names for " + Messages.count(itemNames.size(), "item") + "; add a name column");
        }
        return inOrder(table.size());
    }

    private static int[] inOrder(int count) {
        return IntStream.range(0, count).toArray();
    }
}
