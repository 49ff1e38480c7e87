package org.subascent.io.table;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;

/** The start of a text file, kept to work out its form, and then read again with the rest. */
final class TextHead {
    private static final String ENDING = "\n\n";
    private static final int USUAL_CHARS = 1 << 15;
    private static final int LEAST_LINES = 8;
    private static final int MOST_CHARS = 4 * Limits.LINE_CHARS;

    private final Reader rest;
    private final CellLocator locator;
    private final StringBuilder text = new StringBuilder();
    // Where each whole line starts, and where the last one ends.
    private final List<Integer> starts = new ArrayList<>(List.of(0));
    private int contentLines;

    TextHead(Reader reader, CellLocator locator) {
        this.rest = reader;
        this.locator = locator;
        try {
            fill();
        } catch (IOException e) {
            throw new InputException(locator.cell(starts.size(), -1) + ": " + Source.reason(e), e);
        }
        if (text.indexOf("\0") >= 0) {
            throw new InputException(locator.name() + ": is not a text table; save it as CSV or .xlsx");
        }
    }

    int lineCount() {
        return starts.size() - 1;
    }

    /** The line with this number, counted from 1, without trailing blanks; empty beyond the head. */
    String line(long number) {
        return number > lineCount()
                ? ""
                : text.substring(starts.get((int) number - 1), starts.get((int) number))
                        .stripTrailing();
    }

    boolean contains(String part) {
        return text.indexOf(part) >= 0;
    }

    /** The head's whole lines from this one on, and then a blank line. */
    Reader headFrom(long line) {
        return new JoinedReader(
                text.substring(starts.get((int) line - 1), starts.get(lineCount())), Reader.nullReader(), ENDING);
    }

    /** The whole file from this line on, and then a blank line. */
    Reader allFrom(long line) {
        return new JoinedReader(text.substring(starts.get((int) line - 1)), rest, ENDING);
    }

    static boolean isComment(String line) {
        String start = line.stripLeading();
        return start.startsWith("#") || start.startsWith("%");
    }

    private void fill() throws IOException {
        char[] buffer = new char[1 << 13];
        while (text.length() < USUAL_CHARS || (contentLines < LEAST_LINES && text.length() < MOST_CHARS)) {
            int count = rest.read(buffer);
            if (count < 0) {
                endLine(text.length());
                return;
            }
            int from = text.length();
            text.append(buffer, 0, count);
            for (int i = from; i < text.length(); i++) {
                if (text.charAt(i) == '\n') {
                    endLine(i + 1);
                } else if (i > 0 && text.charAt(i - 1) == '\r') {
                    endLine(i);
                }
            }
            if (text.length() - starts.get(lineCount()) > Limits.LINE_CHARS) {
                throw RowException.tooLong().at(locator, starts.size());
            }
        }
    }

    private void endLine(int end) {
        starts.add(end);
        String line = line(lineCount());
        contentLines += line.isEmpty() || isComment(line) ? 0 : 1;
    }
}
