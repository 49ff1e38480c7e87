package org.subascent.io.input;

import org.subascent.io.table.Table;

/** The rows of a points or draws table, item by item. */
final class RowGroups {
    final Table table;
    private final int[] items;
    private final int[] start;
    private final int[] rows;

    RowGroups(Table table, ItemNames itemNames) {
        this.table = table;
        items = itemNames.itemsOf(table.takeNames("name"), table.name(), row -> table.place(row, "name"));
        start = new int[itemNames.size() + 1];
        for (int item : items) {
            start[item + 1]++;
        }
        for (int i = 1; i < start.length; i++) {
            start[i] += start[i - 1];
        }
        int[] next = start.clone();
        rows = new int[items.length];
        for (int row = 0; row < items.length; row++) {
            rows[next[items[row]]++] = row;
        }
    }

    int count(int item) {
        return item + 1 < start.length ? start[item + 1] - start[item] : 0;
    }

    int itemOf(int row) {
        return items[row];
    }

    int row(int item, int entry) {
        return rows[start[item] + entry];
    }

    /** The item's values in a column, with {@code absent} for empty cells. */
    double[] values(int item, double[] column, double absent) {
        double[] values = new double[count(item)];
        for (int k = 0; k < values.length; k++) {
            double value = column[row(item, k)];
            values[k] = Double.isNaN(value) ? absent : value;
        }
        return values;
    }

    ValueOrigins.Finder finder() {
        return place -> place.entry() < count(place.row()) && count(place.row()) > 0
                ? table.place(row(place.row(), Math.max(0, place.entry())), place.column())
                : table.name();
    }
}
