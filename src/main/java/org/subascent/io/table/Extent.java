package org.subascent.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** How many bytes and lines a file has, once unpacked. */
public record Extent(long bytes, long lines) {
    private static final int COUNTED_BYTES = 2 << 20;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final long LINE_FEEDS = 0x0a0a0a0a0a0a0a0aL;
    private static final long LOW_BITS = 0x7f7f7f7f7f7f7f7fL;

    /**
     * The likely number of rows of a large file, or 0. Counting them first pays: columns made at their full length are
     * never copied, by us or by the collector.
     */
    static int rowsToReserve(Source source, long linesAbove, int columns) {
        if (!source.isFile() || source.size() < COUNTED_BYTES || source.name().endsWith(".gz")) {
            return 0;
        }
        long rows = of(source, Long.MAX_VALUE).lines() - linesAbove;
        boolean fits = rows <= Limits.ROWS
                && rows * columns * Double.BYTES < Runtime.getRuntime().maxMemory() / 2;
        return fits ? (int) Math.max(0, rows) : 0;
    }

    /** Stops once it has passed {@code mostBytes}. */
    public static Extent of(Source source, long mostBytes) {
        ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES + Long.BYTES);
        long bytes = 0;
        long lines = 0;
        try (InputStream input = source.open()) {
            for (int count = 0; count >= 0 && bytes < mostBytes; count = input.read(buffer.array(), 0, BUFFER_BYTES)) {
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
