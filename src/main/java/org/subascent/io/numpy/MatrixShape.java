package org.subascent.io.numpy;

import java.io.IOException;
import java.util.List;
import org.subascent.io.table.Limits;
import org.subascent.io.table.Messages;

/** The size of a matrix, which is not empty and is within the limits. */
public record MatrixShape(int rows, int columns) {
    static MatrixShape of(List<Long> sides) throws IOException {
        String has = "has the shape " + NpyArray.describe(sides);
        if (sides.size() != 2) {
            throw new IOException(has + ", but a matrix has two dimensions"
                    + (sides.size() == 1 ? "; .reshape(-1, 1) makes it one column" : ""));
        }
        long rows = sides.get(0);
        long columns = sides.get(1);
        if (Math.min(rows, columns) <= 0) {
            throw new IOException(has + ", and so no cells");
        }
        if (Math.max(rows, columns) > Limits.NAMES) {
            throw new IOException(
                    has + ", more than the limit of " + Messages.count(Limits.NAMES, "row") + " or columns");
        }
        return new MatrixShape((int) rows, (int) columns);
    }

    /** A cell, counted from 0 as in NumPy. */
    public static String cell(int row, int column) {
        return "row " + row + ", column " + column;
    }

    MatrixShape transposed() {
        return new MatrixShape(columns, rows);
    }

    @Override
    public String toString() {
        return Messages.count(rows, "row") + " and " + Messages.count(columns, "column");
    }
}
