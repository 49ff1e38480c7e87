package org.subascent.io.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Source;

/**
 * Reads a matrix from a .npy or .npz source. {@code room} hears the least memory that this takes, in bytes, before it
 * is allocated, and may refuse by throwing.
 */
public final class NumPyFile {
    // A row will need a name, and a column a value, even if it has no entries.
    private static final long LEAST_BYTES_PER_ROW = 96;
    private static final long LEAST_BYTES_PER_COLUMN = 16;

    private NumPyFile() {}

    /** The cells that pass, each once. Of a sparse matrix, only those that it stores are offered. */
    public static SparseRows sparse(Source source, DoublePredicate keep, LongConsumer room) {
        try {
            if (source.isZip()) {
                Source whole = source.length() < 0 ? source.readIntoMemory() : source;
                try (NpzArchive archive = new NpzArchive(whole)) {
                    return SparseReader.read(archive, room).filtered(keep);
                }
            }
            try (InputStream in = source.open()) {
                DenseReader reader = new DenseReader(in, source.length());
                room.accept(leastBytes(reader.shape));
                return reader.sparse(keep);
            }
        } catch (IOException e) {
            throw source.unreadable(e);
        } finally {
            source.release();
        }
    }

    /** The rows of a .npy matrix, with the columns that {@code choose} gives for its shape. */
    public static double[][] dense(Source source, Function<MatrixShape, int[]> choose, LongConsumer room) {
        if (source.isZip()) {
            throw new InputException(source.name() + ": a .npz archive, where a dense matrix is needed;"
                    + " write it with numpy.save, a sparse matrix after .toarray()");
        }
        try (InputStream in = source.open()) {
            DenseReader reader = new DenseReader(in, source.length());
            int[] columns = choose.apply(reader.shape);
            room.accept((long) Double.BYTES * reader.shape.rows() * columns.length + leastBytes(reader.shape));
            return reader.rows(columns);
        } catch (IOException e) {
            throw source.unreadable(e);
        } finally {
            source.release();
        }
    }

    static long leastBytes(MatrixShape shape) {
        return LEAST_BYTES_PER_ROW * shape.rows() + LEAST_BYTES_PER_COLUMN * shape.columns();
    }
}
