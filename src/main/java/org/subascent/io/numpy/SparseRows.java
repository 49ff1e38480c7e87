package org.subascent.io.numpy;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/** A matrix in compressed rows: row r has the entries from {@code start[r]} up to {@code start[r + 1]}. */
public final class SparseRows {
    public final MatrixShape shape;
    public final int[] start;
    public final int[] column;
    public final double[] value;
    private final NumberType type;

    /** Drops whatever the arrays hold after the last row. */
    SparseRows(MatrixShape shape, NumberType type, int[] start, int[] column, double[] value) {
        int size = start[shape.rows()];
        this.shape = shape;
        this.type = type;
        this.start = start;
        this.column = column.length == size ? column : Arrays.copyOf(column, size);
        this.value = value.length == size ? value : Arrays.copyOf(value, size);
    }

    /** Within a row, the entries keep their order. */
    static SparseRows ofEntries(MatrixShape shape, NumberType type, int[] row, int[] column, double[] value) {
        int[] start = new int[shape.rows() + 1];
        boolean inOrder = true;
        for (int k = 0; k < row.length; k++) {
            start[row[k] + 1]++;
            inOrder &= k == 0 || row[k - 1] <= row[k];
        }
        for (int r = 0; r < shape.rows(); r++) {
            start[r + 1] += start[r];
        }
        if (inOrder) {
            return new SparseRows(shape, type, start, column, value);
        }
        int[] next = start.clone();
        int[] columns = new int[row.length];
        double[] values = new double[row.length];
        for (int k = 0; k < row.length; k++) {
            int at = next[row[k]]++;
            columns[at] = column[k];
            values[at] = value[k];
        }
        return new SparseRows(shape, type, start, columns, values);
    }

    /** Whether the file held only True and False. */
    public boolean isBoolean() {
        return type == NumberType.BOOL;
    }

    /** The row of each entry. */
    public int[] rows() {
        int[] rows = new int[column.length];
        for (int r = 0; r < shape.rows(); r++) {
            Arrays.fill(rows, start[r], start[r + 1], r);
        }
        return rows;
    }

    /** Such as "row 4, column 0". It searches, so it is for messages only. */
    public String cell(int entry) {
        int row = 0;
        while (start[row + 1] <= entry) {
            row++;
        }
        return MatrixShape.cell(row, column[entry]);
    }

    SparseRows transposed() {
        return ofEntries(shape.transposed(), type, column, rows(), value);
    }

    /** Adds up the entries that share a cell, as SciPy does. Works in place, so use only the result. */
    SparseRows summed() throws IOException {
        if (hasRisingColumns()) {
            return this;
        }
        int[] lastEntry = new int[shape.columns()];
        Arrays.fill(lastEntry, -1);
        int size = 0;
        for (int r = 0; r < shape.rows(); r++) {
            int from = start[r];
            start[r] = size;
            for (int k = from; k < start[r + 1]; k++) {
                int earlier = lastEntry[column[k]];
                if (earlier < start[r]) {
                    lastEntry[column[k]] = size;
                    column[size] = column[k];
                    value[size++] = value[k];
                } else {
                    value[earlier] = type.add(value[earlier], value[k]);
                    if (!type.holdsSum(value[earlier])) {
                        throw new IOException("the entries at " + MatrixShape.cell(r, column[k])
                                + " cannot be added up in " + type + "; save the matrix with float64 data");
                    }
                }
            }
        }
        start[shape.rows()] = size;
        return new SparseRows(shape, type, start, column, value);
    }

    private boolean hasRisingColumns() {
        for (int r = 0; r < shape.rows(); r++) {
            for (int k = start[r] + 1; k < start[r + 1]; k++) {
                if (column[k - 1] >= column[k]) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The entries whose value passes. Works in place, so use only the result. */
    SparseRows filtered(DoublePredicate keep) {
        int size = 0;
        for (int r = 0; r < shape.rows(); r++) {
            int from = start[r];
            start[r] = size;
            for (int k = from; k < start[r + 1]; k++) {
                if (keep.test(value[k])) {
                    column[size] = column[k];
                    value[size++] = value[k];
                }
            }
        }
        start[shape.rows()] = size;
        return new SparseRows(shape, type, start, column, value);
    }
}
