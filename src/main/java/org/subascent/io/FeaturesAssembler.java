package org.subascent.io;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Puts the rows of a features table in the order of the items. */
final class FeaturesAssembler {
    private FeaturesAssembler() {}

    static double[][] build(Table table, Roster roster, Places places) {
        int[] rowOf = table.has("name") ? matchByName(table, roster) : matchByOrder(table, roster);
        Locator locator = table.locator;
        places.add(
                "features",
                place -> locator.place(
                        rowOf[place.row()], place.entry() < 0 ? place.column() : Layout.featureKey(place.entry())));
        int dimension = table.numberColumnCount();
        double[][] features = new double[rowOf.length][dimension];
        for (int k = 0; k < dimension; k++) {
            double[] column = table.takeNumbers(Layout.featureKey(k));
            for (int i = 0; i < rowOf.length; i++) {
                features[i][k] = column[rowOf[i]];
            }
        }
        return features;
    }

    private static int[] matchByName(Table table, Roster roster) {
        NameColumn.Values names = new NameColumn.Values(table.takeUniqueNames("name"), inOrder(table.size));
        int[] items = roster.itemsOf(names, row -> table.locator.place(row, "name"));
        int[] rowOf = new int[roster.size()];
        Arrays.fill(rowOf, -1);
        for (int row = 0; row < items.length; row++) {
            rowOf[items[row]] = row;
        }
        for (int i = 0; i < rowOf.length; i++) {
            if (rowOf[i] < 0) {
                throw new InputException(table.locator.name() + ": has no row for the item "
                        + Wording.quote(roster.names().get(i)));
            }
        }
        return rowOf;
    }

    private static int[] matchByOrder(Table table, Roster roster) {
        if (roster.size() == 0) {
            roster.number(table.size);
        }
        if (roster.size() != table.size) {
            throw new InputException(table.locator.name() + ": has " + Wording.count(table.size, "row")
                    + " without names for " + Wording.count(roster.size(), "item") + "; add a name column");
        }
        return inOrder(table.size);
    }

    private static int[] inOrder(int count) {
        return IntStream.range(0, count).toArray();
    }
}
