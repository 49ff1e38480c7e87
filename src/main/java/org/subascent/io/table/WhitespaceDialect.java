package org.subascent.io.table;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Cells set apart by blanks: edge lists, R's write.table, and columns aligned under their headings. */
final class WhitespaceDialect implements Dialect {
    private static final int LINES_ALIGNED = 200;

    private final int gap;
    private final int width;
    private final int[] cuts;

    /** Cells end at {@code gap} blanks in a row, or at a tab. */
    WhitespaceDialect(int gap) {
        this(gap, 0, new int[0]);
    }

    private WhitespaceDialect(int gap, int width, int[] cuts) {
        this.gap = gap;
        this.width = width;
        this.cuts = cuts;
    }

    /** Learns from the header how many cells a row has and, if the lines below are aligned with it, where they part. */
    WhitespaceDialect under(TextHead head, long headerLine) {
        String header = head.line(headerLine);
        BitSet taken = new BitSet();
        for (long number = headerLine; number < headerLine + LINES_ALIGNED; number++) {
            String line = head.line(number);
            for (int i = 0; i < line.length() && !(i == 0 && TextHead.isComment(line)); i++) {
                taken.set(i, taken.get(i) || line.charAt(i) != ' ');
            }
        }
        char[] text = header.toCharArray();
        List<Integer> gutters = new ArrayList<>();
        int first = skipBlanks(text, 0, text.length);
        int afterRowNumbers = taken.nextClearBit(0);
        if (afterRowNumbers > 0 && afterRowNumbers < first && startsWithRowNumbers(head, headerLine + 1)) {
            gutters.add(afterRowNumbers);
        }
        int end = cellEnd(text, first, text.length, gap);
        while (end < text.length) {
            int next = skipBlanks(text, end, text.length);
            gutters.add(widestGutter(taken, end, next));
            end = cellEnd(text, next, text.length, gap);
        }
        int[] found = gutters.stream().mapToInt(Integer::intValue).toArray();
        return new WhitespaceDialect(gap, found.length + 1, gutters.contains(-1) ? new int[0] : found);
    }

    @Override
    public Rows rows(Reader text, long firstLine) {
        LineReader lines = new LineReader(text);
        return new Rows() {
            private long number = firstLine;

            @Override
            public boolean next(Row row) throws IOException {
                row.begin(number++);
                boolean found = lines.next();
                if (found) {
                    split(lines.chars(), lines.start(), lines.end(), row);
                }
                return found;
            }
        };
    }

    @Override
    public boolean favoursPoint() {
        return true;
    }

    private void split(char[] text, int from, int to, Row row) {
        if (width == 0) {
            splitAtGaps(text, from, to, gap, row);
            return;
        }
        splitAtGaps(text, from, to, 2, row);
        int wideCells = row.size();
        if (wideCells != width) {
            splitAtGaps(text, from, to, 1, row);
            boolean looksAligned = wideCells > 1 || row.size() > width || (from < to && text[from] == ' ');
            if (looksAligned && cuts.length > 0 && !cut(text, from, to, row)) {
                splitAtGaps(text, from, to, 1, row);
            }
        }
    }

    /** False if the line does not keep to the columns. */
    private boolean cut(char[] text, int from, int to, Row row) {
        row.begin(row.line());
        int start = from;
        for (int k = 0; k <= cuts.length; k++) {
            int end = k < cuts.length ? Math.min(to, from + cuts[k]) : to;
            start = skipBlanks(text, start, end);
            boolean oneCell = skipBlanks(text, cellEnd(text, start, end, 2), end) == end;
            if ((end < to && text[end] != ' ') || !oneCell || (start < end && text[start] == '"')) {
                return false;
            }
            row.add(text, start, end);
            start = end;
        }
        return true;
    }

    private static void splitAtGaps(char[] text, int from, int to, int gap, Row row) {
        row.begin(row.line());
        for (int start = skipBlanks(text, from, to); start < to; ) {
            boolean comment = row.size() == 0
                    && (text[start] == '#' || text[start] == '%')
                    && (start + 1 == to || !Character.isLetterOrDigit(text[start + 1]));
            int end = comment ? to : cellEnd(text, start, to, gap);
            if (text[start] == '"' && end - start > 1 && text[end - 1] == '"') {
                row.add(new String(text, start + 1, end - start - 2)
                        .replace("\\\"", "\"")
                        .replace("\"\"", "\""));
            } else {
                row.add(text, start, end);
            }
            start = skipBlanks(text, end, to);
        }
    }

    private static int cellEnd(char[] text, int start, int to, int gap) {
        boolean quoted = start < to && text[start] == '"';
        for (int i = start + 1; i < to; i++) {
            if (text[i] > ' ') {
                quoted &= !(text[i] == '"' && text[i - 1] != '\\' && (i + 1 == to || text[i + 1] <= ' '));
            } else if (!quoted && (gap == 1 || text[i] != ' ' || i + 1 == to || text[i + 1] <= ' ')) {
                return i;
            }
        }
        return to;
    }

    private static int skipBlanks(char[] text, int from, int to) {
        while (from < to && text[from] <= ' ') {
            from++;
        }
        return from;
    }

    /** A position in the widest run that is blank on every line, or -1. */
    private static int widestGutter(BitSet taken, int from, int to) {
        int best = -1;
        int bestWidth = 0;
        for (int at = taken.nextClearBit(from); at < to; ) {
            int next = taken.nextSetBit(at);
            int end = next < 0 ? to : Math.min(to, next);
            if (end - at >= bestWidth) {
                best = at;
                bestWidth = end - at;
            }
            at = taken.nextClearBit(end);
        }
        return best;
    }

    private static boolean startsWithRowNumbers(TextHead head, long line) {
        return head.line(line).matches("(?s)[01] .*") && head.line(line + 1).matches("(?s)([12] .*)?");
    }
}
