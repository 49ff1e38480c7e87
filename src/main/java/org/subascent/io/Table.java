package org.subascent.io;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;

/** A table that has been read, column by column. Taking a column hands its memory over. */
final class Table {
    final Locator locator;
    final int size;
    private final Map<String, NameColumn.Values> names;
    private final Map<String, double[]> numbers;
    private GraphNotes graph = GraphNotes.NONE;

    Table(Locator locator, int size, Map<String, NameColumn.Values> names, Map<String, double[]> numbers) {
        this.locator = locator;
        this.size = size;
        this.names = names;
        this.numbers = numbers;
    }

    boolean has(String key) {
        return locator.has(key);
    }

    NameColumn.Values takeNames(String key) {
        return Objects.requireNonNull(names.remove(key), key);
    }

    /** NaN where a cell is empty, and throughout if there is no such column. */
    double[] takeNumbers(String key) {
        double[] values = numbers.remove(key);
        if (values == null) {
            values = new double[size];
            Arrays.fill(values, Double.NaN);
        }
        return values;
    }

    int numberColumnCount() {
        return numbers.size();
    }

    GraphNotes graph() {
        return graph;
    }

    void setGraph(GraphNotes notes) {
        graph = notes;
    }

    /** The names of a column in which each may appear once, so that a name's number is its row. */
    Names takeUniqueNames(String key) {
        NameColumn.Values column = takeNames(key);
        for (int row = 0; row < size; row++) {
            if (column.numbers[row] != row) {
                throw locator.fault(
                        row,
                        key,
                        Wording.quote(column.text(row)) + " is repeated; it is also on "
                                + locator.line(locator.lineOf(column.numbers[row])));
            }
        }
        return column.names;
    }
}
