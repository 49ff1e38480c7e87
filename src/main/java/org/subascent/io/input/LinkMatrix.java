package org.subascent.io.input;

import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Labels;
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

    private static NameIndex inOrder(Table matrix, List<String> known, int count, String part, String thing) {
        if (!known.isEmpty() && known.size() != count) {
            throw new InputException(matrix.name() + ": has " + Messages.count(count, part) + " without labels for "
                    + Messages.count(known.size(), thing) + "; label them");
        }
        return known.isEmpty() ? NameIndex.numbered(count) : NameIndex.of(known);
    }
}
