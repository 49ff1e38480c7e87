package org.subascent.io.input;

import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import org.subascent.io.numpy.MatrixShape;
import org.subascent.io.numpy.NumPyFile;
import org.subascent.io.numpy.SparseRows;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Limits;
import org.subascent.io.table.Messages;
import org.subascent.io.table.Setting;
import org.subascent.io.table.Source;

/**
 * The cells of a .npy or .npz matrix that are links.
 *
 * @param weighted false if the cells only say which links there are
 */
record NumPyLinks(String name, SparseRows cells, boolean weighted) {
    static NumPyLinks read(Source source, Settings settings, Consumer<String> warnings) {
        Setting matrix = settings.get("matrix");
        if (matrix != null && !matrix.isOn()) {
            throw matrix.fault(source.name() + " is a NumPy file, which is always a matrix; give a list as a table");
        }
        Setting radius = settings.get("radius");
        Filter filter = new Filter(radius == null ? Double.NaN : Distances.radius(radius), source.isInMemory());
        SparseRows cells = NumPyFile.sparse(source, filter, bytes -> MemoryEstimate.requireRoom(source, bytes));
        if (cells.value.length == 0) {
            throw radius != null && filter.shortest < Double.POSITIVE_INFINITY
                    ? Distances.noneWithin(radius, source.name(), filter.shortest)
                    : new InputException(source.name() + ": every cell of the matrix is empty or "
                            + (radius == null ? "0" : "infinite"));
        }
        boolean weighted = radius == null && !cells.isBoolean() && !settings.isOn("unweighted");
        NumPyLinks links = new NumPyLinks(source.name(), cells, weighted);
        links.requireNumbers(radius);
        if (weighted && links.looksLikeDistances()) {
            warnings.accept(Distances.zeroDiagonal(source.name()));
        }
        return links;
    }

    /** Such as "links.npz, row 4, column 0". */
    String place(int link) {
        return name + ", " + cells.cell(link);
    }

    /** A count is 0 if no table gives it. */
    void requireShape(int items, int targets, boolean quadratic) {
        MatrixShape shape = cells.shape;
        String has = name + ": has " + shape + ", but ";
        if (quadratic && shape.rows() != shape.columns()) {
            throw new InputException(has + "the quadratic model needs a row and a column for each item");
        }
        if (items == 0 && shape.rows() > Math.max(Limits.FREELY_NAMED_ROWS, cells.value.length)) {
            throw new InputException(has + "only " + Messages.count(cells.value.length, "link")
                    + "; leave out the empty rows, or give an items table if they are meant");
        }
        if (!fits(shape.rows(), items) || !fits(shape.columns(), targets)) {
            String both = (items > 0 ? Messages.count(items, "item") : "")
                    + (items > 0 && targets > 0 ? " and " : "")
                    + (targets > 0 ? Messages.count(targets, "target") : "");
            boolean transposed = fits(shape.columns(), items) && fits(shape.rows(), targets);
            throw new InputException(has + "the problem has " + both + "; "
                    + (transposed
                            ? "it looks transposed, so give its .T"
                            : "it needs a row per item and a column per " + (quadratic ? "item" : "target")));
        }
    }

    private static boolean fits(int side, int count) {
        return count == 0 || side == count;
    }

    private void requireNumbers(@Nullable Setting radius) {
        double[] values = cells.value;
        for (int link = 0; link < values.length; link++) {
            if (radius != null && !(values[link] >= 0)) {
                throw new InputException(place(link) + ": " + Distances.NEEDS_DISTANCE);
            }
            if (Double.isNaN(values[link])) {
                throw new InputException(place(link) + ": is NaN; write 0 where there is no link");
            }
        }
    }

    private boolean looksLikeDistances() {
        int size = cells.shape.rows();
        boolean distances = size > 2 && cells.shape.columns() == size && cells.value.length == size * (size - 1L);
        for (int row = 0; distances && row < size; row++) {
            for (int link = cells.start[row]; distances && link < cells.start[row + 1]; link++) {
                distances = cells.column[link] != row && cells.value[link] > 0;
            }
        }
        return distances;
    }

    /** Passes the links, and also the faulty cells, which are refused once their place is known. */
    private static final class Filter implements DoublePredicate {
        // NaN if the cells are not distances.
        private final double radius;
        // As in tables, NaN is an empty cell from Python, and a fault in a file.
        private final boolean nanIsEmpty;
        private double shortest = Double.POSITIVE_INFINITY;

        Filter(double radius, boolean nanIsEmpty) {
            this.radius = radius;
            this.nanIsEmpty = nanIsEmpty;
        }

        @Override
        public boolean test(double cell) {
            if (Double.isNaN(cell)) {
                return !nanIsEmpty;
            }
            if (Double.isNaN(radius)) {
                return cell != 0;
            }
            shortest = Math.min(shortest, cell);
            // A float32 distance at the radius may have been rounded up.
            return cell <= radius || cell == (float) radius;
        }
    }
}
