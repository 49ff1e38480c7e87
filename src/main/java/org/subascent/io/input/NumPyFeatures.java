package org.subascent.io.input;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.io.numpy.MatrixShape;
import org.subascent.io.numpy.NumPyFile;
import org.subascent.io.table.ColumnList;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Limits;
import org.subascent.io.table.Messages;
import org.subascent.io.table.Setting;
import org.subascent.io.table.Source;

/** The chosen columns of a .npy matrix of features. */
final class NumPyFeatures {
    private final String name;
    private MatrixShape shape = new MatrixShape(0, 0);
    private int[] columns = new int[0];
    private double[][] rows;

    NumPyFeatures(Source source, @Nullable Setting asked) {
        name = source.name();
        // Twice, since the model keeps a copy.
        rows = NumPyFile.dense(
                source, found -> choose(found, asked), bytes -> MemoryEstimate.requireRoom(source, 2 * bytes));
    }

    private int[] choose(MatrixShape found, @Nullable Setting asked) {
        shape = found;
        requireAtMost(found.columns(), asked == null ? Limits.FEATURES : Limits.COLUMNS);
        if (asked == null) {
            columns = IntStream.range(0, found.columns()).toArray();
        } else {
            List<String> headings = IntStream.rangeClosed(1, found.columns())
                    .mapToObj(position -> "feature " + position)
                    .toList();
            columns = ColumnList.parse(asked, headings, name).stream()
                    .mapToInt(Integer::intValue)
                    .toArray();
            requireAtMost(columns.length, Limits.FEATURES);
        }
        return columns;
    }

    private void requireAtMost(int count, int limit) {
        if (count > limit) {
            throw new InputException(name + ": has " + shape + ", but there may be only "
                    + Messages.count(limit, limit == Limits.FEATURES ? "feature" : "column")
                    + "; it needs a row per item and a column per feature");
        }
    }

    int size() {
        return shape.rows();
    }

    /** Hands the memory over, once there is a row for each item. */
    double[][] takeRows(int items) {
        if (items != shape.rows()) {
            throw new InputException(name + ": has " + shape + ", but the problem has " + Messages.count(items, "item")
                    + (items == shape.columns()
                            ? "; it looks transposed, so give its .T"
                            : "; it needs a row per item"));
        }
        double[][] taken = rows;
        rows = new double[0][];
        return taken;
    }

    /** Such as "features.npy, row 4, column 0". */
    String place(int row, int feature) {
        return name + ", " + MatrixShape.cell(row, columns[feature]);
    }
}
