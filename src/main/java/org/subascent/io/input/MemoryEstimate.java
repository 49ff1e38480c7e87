package org.subascent.io.input;

import java.util.Collection;
import java.util.HashSet;
import org.subascent.io.table.Extent;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Source;

/** Estimates from the size of its files how much memory a problem needs. */
final class MemoryEstimate {
    // Enough to read and to solve.
    private static final long BASE_BYTES = 64L << 20;
    private static final int BYTES_PER_LINE = 64;
    private static final int BYTES_PER_BYTE = 3;
    private static final int WORKBOOK_BYTES_PER_BYTE = 40;
    private static final int NUMPY_BYTES_PER_BYTE = 6;
    private static final int BYTES_PER_AMOUNT = 400;
    // The columns of the problem and of its instance.
    private static final int LEAST_BYTES_PER_AMOUNT = 64;
    // No table's row takes less while it is being read.
    private static final int LEAST_BYTES_PER_LINE = 32;
    private static final int SAMPLED_BYTES = 1 << 16;

    private MemoryEstimate() {}

    /** Refuses at once what cannot fit, since the collector would struggle for minutes before giving up. */
    static void requireRoom(Collection<Source> sources) {
        long mostLines = Runtime.getRuntime().maxMemory() / LEAST_BYTES_PER_LINE;
        for (Source source : sources) {
            if (source.isFile() && source.size() > mostLines && !source.isWorkbook() && !source.isNumPy()) {
                Extent start = Extent.of(source, SAMPLED_BYTES);
                boolean likely = (double) source.size() * start.lines() / start.bytes() > mostLines;
                if (likely && Extent.of(source, Long.MAX_VALUE).lines() > mostLines) {
                    throw explain(sources, 0);
                }
            }
        }
    }

    /** The same for the amounts of a plan over periods. */
    static void requireRoom(Collection<Source> sources, long amounts) {
        if (amounts > Runtime.getRuntime().maxMemory() / LEAST_BYTES_PER_AMOUNT) {
            throw explain(sources, amounts);
        }
    }

    /** The same for a matrix, whose header tells the least that reading it takes. */
    static void requireRoom(Source matrix, long leastBytes) {
        if (leastBytes > Runtime.getRuntime().maxMemory()) {
            throw tooLittle(
                    matrix.name() + ": the matrix that it announces needs about ",
                    BASE_BYTES + BYTES_PER_BYTE * leastBytes);
        }
    }

    static InputException explain(Collection<Source> sources, long amounts) {
        long need = BASE_BYTES + BYTES_PER_AMOUNT * amounts;
        boolean known = true;
        for (Source source : new HashSet<>(sources)) {
            known &= source.isFile();
            need += source.isFile() ? estimate(source) : 0;
        }
        return tooLittle("the problem " + (known ? "needs about " : "may need "), need);
    }

    private static InputException tooLittle(String needs, long need) {
        long have = Runtime.getRuntime().maxMemory();
        long megabytes = ((Math.max(need, 2 * have) >> 26) + 1) << 6;
        return new InputException(needs + megabytes + " MB of memory, but Java may use only " + (have >> 20)
                + " MB; set JAVA_OPTS=-Xmx" + megabytes + "m");
    }

    private static long estimate(Source source) {
        if (source.isNumPy()) {
            return NUMPY_BYTES_PER_BYTE * source.size();
        }
        if (source.isWorkbook()) {
            return WORKBOOK_BYTES_PER_BYTE * source.size();
        }
        Extent whole = Extent.of(source, Long.MAX_VALUE);
        return BYTES_PER_LINE * whole.lines() + BYTES_PER_BYTE * whole.bytes();
    }
}
