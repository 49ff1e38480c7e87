package org.subascent.io;

/** The rows of a points or draws table, item by item. */
final class RowGroups {
    private final int[] start;
    private final int[] rows;

    RowGroups(Table table, Roster roster) {
        int[] items = roster.itemsOf(table.takeNames("name"), row -> table.locator.place(row, "name"));
        start = new int[roster.size() + 1];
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

    /** The item's values in a column, with {@code absent} for empty cells. */
    double[] values(int item, double[] column, double absent) {
        double[] values = new double[count(item)];
        for (int k = 0; k < values.length; k++) {
            double value = column[rows[start[item] + k]];
            values[k] = Double.isNaN(value) ? absent : value;
        }
        return values;
    }

    Places.Finder finder(Locator locator) {
        return place -> place.entry() < count(place.row()) && count(place.row()) > 0
                ? locator.place(rows[start[place.row()] + Math.max(0, place.entry())], place.column())
                : locator.name();
    }
}
