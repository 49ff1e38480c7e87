package org.subascent.io.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.subascent.io.table.Limits;
import org.subascent.io.table.Messages;

/** Reads a .npy matrix in one pass, and holds only the cells that are asked for. */
final class DenseReader {
    final MatrixShape shape;
    private final NpyArray array;
    private final boolean byColumns;
    private final double[] block = new double[NpyArray.BLOCK];
    private int position;
    private int filled;

    DenseReader(InputStream in, long length) throws IOException {
        array = new NpyArray(in, length);
        shape = MatrixShape.of(array.header.shape());
        byColumns = array.header.byColumns();
    }

    /** The cells that pass. */
    SparseRows sparse(DoublePredicate keep) throws IOException {
        MatrixShape stored = byColumns ? shape.transposed() : shape;
        int[] start = new int[stored.rows() + 1];
        int[] columns = new int[0];
        double[] values = new double[0];
        int size = 0;
        for (int r = 0; r < stored.rows(); r++) {
            for (int c = 0; c < stored.columns(); c++) {
                double cell = next();
                if (keep.test(cell)) {
                    if (size == values.length) {
                        int capacity = grown(size);
                        columns = Arrays.copyOf(columns, capacity);
                        values = Arrays.copyOf(values, capacity);
                    }
                    columns[size] = c;
                    values[size++] = cell;
                }
            }
            start[r + 1] = size;
        }
        SparseRows read = new SparseRows(stored, array.type, start, columns, values);
        return byColumns ? read.transposed() : read;
    }

    private int grown(int size) throws IOException {
        if (size == Limits.ROWS) {
            throw new IOException("has more than the limit of " + Messages.count(Limits.ROWS, "value"));
        }
        return (int) Math.min(2L * size + NpyArray.BLOCK, Math.min(array.size, Limits.ROWS));
    }

    /** Every row, with these columns in this order. */
    double[][] rows(int[] columns) throws IOException {
        int[] placeOf = new int[shape.columns()];
        Arrays.fill(placeOf, -1);
        for (int k = 0; k < columns.length; k++) {
            placeOf[columns[k]] = k;
        }
        double[][] rows = new double[shape.rows()][];
        MatrixShape stored = byColumns ? shape.transposed() : shape;
        for (int outer = 0; outer < stored.rows(); outer++) {
            for (int inner = 0; inner < stored.columns(); inner++) {
                double cell = next();
                int row = byColumns ? inner : outer;
                int column = byColumns ? outer : inner;
                // Only now, since a pipe may end long before its header says.
                if (column == 0) {
                    rows[row] = new double[columns.length];
                }
                if (placeOf[column] >= 0) {
                    rows[row][placeOf[column]] = cell;
                }
            }
        }
        return rows;
    }

    private double next() throws IOException {
        if (position == filled) {
            filled = array.read(block, 0);
            position = 0;
        }
        return block[position++];
    }
}
