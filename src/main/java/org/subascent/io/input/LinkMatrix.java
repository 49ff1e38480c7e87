package org.subascent.io.input;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Labels;
import org.subascent.io.table.MemoryTable;
import org.subascent.io.table.Messages;
import org.subascent.io.table.NameIndex;
import org.subascent.io.table.Table;

/** Turns a matrix of links into a list of them. */
final class LinkMatrix {
    private LinkMatrix() {}

    /**
     * An empty cell is no link. Rows and columns without labels follow the order of the items and targets tables.
     *
     * @param items the names so far, which are none without an items table
     * @param targets the names of what the columns stand for, if a table gives them
     * @param keepZeros for distances, where 0 is the closest link and not the lack of one
     */
    static Table toList(Table matrix, List<String> items, @Nullable List<String> targets, boolean keepZeros) {
        int rows = matrix.size();
        int columns = matrix.layout().grid().size();
        NameIndex columnNames = matrix.layout().header().isPresent() ? matrix.gridNames() : null;
        NameIndex rowNames;
        if (matrix.has("item")) {
            rowNames = matrix.takeUniqueNames("item");
        } else if (columnNames != null
                && rows == columns
                && (items.isEmpty() || new HashSet<>(items).containsAll(columnNames.first(columns)))) {
            rowNames = NameIndex.of(columnNames.first(columns));
        } else {
            rowNames = inOrder(matrix, items, rows, "row", "item");
        }
        if (columnNames == null) {
            List<String> known = targets != null ? targets : rows == columns ? rowNames.first(rows) : List.of();
            columnNames = inOrder(matrix, known, columns, "column", "target");
        }
        matrix.addNames("item", new Labels(rowNames, IntStream.range(0, rows).toArray()));
        Table list =
                matrix.melt("target", columnNames, "weight", cell -> !Double.isNaN(cell) && (keepZeros || cell != 0));
        if (list.size() == 0) {
            throw new InputException(matrix.name() + ": every cell of the matrix is empty or 0");
        }
        return list;
    }

    /** The same for a matrix that comes as a list of its entries, whose positions get their names here. */
    static Table nameEntries(
            Table entries,
            MemoryTable.Shape shape,
            List<String> items,
            @Nullable List<String> targets,
            boolean keepZeros) {
        NameIndex rowNames = inOrder(entries, items, shape.rows(), "row", "item");
        List<String> known =
                targets != null ? targets : shape.rows() == shape.columns() ? rowNames.first(shape.rows()) : List.of();
        rename(entries, "item", rowNames);
        rename(entries, "target", inOrder(entries, known, shape.columns(), "column", "target"));
        double[] weights = entries.numbers("weight");
        return keepZeros || Arrays.stream(weights).noneMatch(weight -> weight == 0)
                ? entries
                : entries.filter(row -> weights[row] != 0);
    }

    private static void rename(Table entries, String key, NameIndex names) {
        Labels positions = entries.takeNames(key);
        int[] positionOf = new int[positions.names.size()];
        Arrays.setAll(positionOf, number -> Integer.parseInt(positions.names.get(number)));
        Arrays.setAll(positions.numbers, row -> positionOf[positions.numbers[row]]);
        entries.addNames(key, new Labels(names, positions.numbers));
    }

    private static NameIndex inOrder(Table matrix, List<String> known, int count, String part, String thing) {
        if (!known.isEmpty() && known.size() != count) {
            throw new InputException(matrix.name() + ": has " + Messages.count(count, part) + " without labels for "
                    + Messages.count(known.size(), thing) + (matrix.shape() == null ? "; label them" : ""));
        }
        return known.isEmpty() ? NameIndex.numbered(count) : NameIndex.of(known);
    }
}
