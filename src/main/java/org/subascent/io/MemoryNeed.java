package org.subascent.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.HashSet;

/** Estimates from the size of its files how much memory a problem needs. */
final class MemoryNeed {
    // Enough to read and to solve.
    private static final long BASE_BYTES = 64L << 20;
    private static final int BYTES_PER_LINE = 64;
    private static final int BYTES_PER_BYTE = 3;
    private static final int WORKBOOK_BYTES_PER_BYTE = 40;
    // No table's row takes less while it is being read.
    private static final int LEAST_BYTES_PER_LINE = 32;
    private static final int COUNTED_BYTES = 2 << 20;
    private static final int SAMPLED_BYTES = 1 << 16;
    private static final long LINE_FEEDS = 0x0a0a0a0a0a0a0a0aL;
    private static final long LOW_BITS = 0x7f7f7f7f7f7f7f7fL;

    private record Extent(long bytes, long lines) {}

    private MemoryNeed() {}

    /** Refuses at once what cannot fit, since the collector would struggle for minutes before giving up. */
    static void requireRoom(Collection<Source> sources) {
        long mostLines = Runtime.getRuntime().maxMemory() / LEAST_BYTES_PER_LINE;
        for (Source source : sources) {
            if (source.isFile() && source.size() > mostLines && !source.isWorkbook()) {
                Extent start = measure(source, SAMPLED_BYTES);
                boolean likely = (double) source.size() * start.lines() / start.bytes() > mostLines;
                if (likely && measure(source, Long.MAX_VALUE).lines() > mostLines) {
                    throw explain(sources);
                }
            }
        }
    }

    /**
     * The likely number of rows of a large file, or 0. Counting them first pays: columns made at their full length are
     * never copied, by us or by the collector.
     */
    static int rowsToReserve(Source source, long linesAbove, int columns) {
        if (!source.isFile() || source.size() < COUNTED_BYTES || source.name().endsWith(".gz")) {
            return 0;
        }
        long rows = measure(source, Long.MAX_VALUE).lines() - linesAbove;
        boolean fits = rows <= Limits.ROWS
                && rows * columns * Double.BYTES < Runtime.getRuntime().maxMemory() / 2;
        return fits ? (int) Math.max(0, rows) : 0;
    }

    static InputException explain(Collection<Source> sources) {
        long have = Runtime.getRuntime().maxMemory();
        long need = BASE_BYTES;
        boolean known = true;
        for (Source source : new HashSet<>(sources)) {
            known &= source.isFile();
            need += source.isFile() ? estimate(source) : 0;
        }
        long megabytes = ((Math.max(need, 2 * have) >> 26) + 1) << 6;
        return new InputException("the problem " + (known ? "needs about " : "may need ") + megabytes
                + " MB of memory, but Java may use only " + (have >> 20) + " MB; set JAVA_OPTS=-Xmx" + megabytes + "m");
    }

    private static long estimate(Source source) {
        if (source.isWorkbook()) {
            return WORKBOOK_BYTES_PER_BYTE * source.size();
        }
        Extent whole = measure(source, Long.MAX_VALUE);
        return BYTES_PER_LINE * whole.lines() + BYTES_PER_BYTE * whole.bytes();
    }

    private static Extent measure(Source source, long mostBytes) {
        ByteBuffer buffer = ByteBuffer.allocate(SAMPLED_BYTES + Long.BYTES);
        long bytes = 0;
        long lines = 0;
        try (InputStream input = source.open()) {
            for (int count = 0; count >= 0 && bytes < mostBytes; count = input.read(buffer.array(), 0, SAMPLED_BYTES)) {
                bytes += count;
                lines += countLineFeeds(buffer, count);
            }
        } catch (IOException e) {
            throw source.unreadable(e);
        }
        return new Extent(bytes, lines);
    }

    /** Eight bytes at a time. */
    private static int countLineFeeds(ByteBuffer buffer, int length) {
        buffer.putLong(length, 0);
        int count = 0;
        for (int at = 0; at < length; at += Long.BYTES) {
            long zeroIfFeed = buffer.getLong(at) ^ LINE_FEEDS;
            count += Long.bitCount(~(((zeroIfFeed & LOW_BITS) + LOW_BITS) | zeroIfFeed | LOW_BITS));
        }
        return count;
    }
}
