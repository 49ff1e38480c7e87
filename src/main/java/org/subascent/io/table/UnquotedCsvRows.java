package org.subascent.io.table;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * The fast path for CSV: marks cells where they lie in the buffer, without copying them. At the first quote, lone
 * carriage return or very long line it hands the rest of the file to {@link QuotedCsvRows}.
 */
final class UnquotedCsvRows implements Rows {
    private final Reader text;
    private final CsvDialect dialect;
    private final char separator;
    private final char highestSpecial;
    private final char[] buffer = new char[1 << 16];
    private int start;
    private int filled;
    private long line;
    private @Nullable Rows general;

    UnquotedCsvRows(Reader text, CsvDialect dialect, long firstLine) {
        this.text = text;
        this.dialect = dialect;
        this.separator = dialect.separator();
        this.highestSpecial = (char) Math.max(separator, '"');
        this.line = firstLine;
    }

    @Override
    public boolean next(Row row) throws IOException {
        while (general == null) {
            row.beginIn(buffer, line);
            int stop = markCells(row);
            if (stop < filled && buffer[stop] == '\n') {
                start = stop + 1;
                line++;
                return true;
            }
            if (stop < filled - 1 || !refill()) {
                if (start == filled) {
                    return false;
                }
                general = new QuotedCsvRows(
                        new JoinedReader(new String(buffer, start, filled - start), text), dialect, line);
            }
        }
        return general.next(row);
    }

    /** Returns where it stopped: at the line feed, at what it cannot handle, or at the end of the buffer. */
    private int markCells(Row row) {
        char[] chars = buffer;
        int cell = start;
        for (int at = start, end = filled; at < end; at++) {
            char c = chars[at];
            if (c > highestSpecial) {
                continue;
            }
            if (c == separator) {
                row.mark(cell, at);
                cell = at + 1;
            } else if (c == '\n') {
                // A carriage return before it is trimmed like any other blank.
                row.mark(cell, at);
                return at;
            } else if (c == '"' || (c == '\r' && (at + 1 == end || chars[at + 1] != '\n'))) {
                return at;
            }
        }
        return filled;
    }

    private boolean refill() throws IOException {
        filled -= start;
        System.arraycopy(buffer, start, buffer, 0, filled);
        start = 0;
        int count = filled == buffer.length ? -1 : text.read(buffer, filled, buffer.length - filled);
        filled += Math.max(0, count);
        return count > 0;
    }
}
