package org.subascent.io.table;

import java.io.IOException;
import java.io.Reader;

/** The lines of a text that ends with a line end, as ranges of a buffer. */
final class LineReader {
    private final Reader text;
    private char[] chars = new char[1 << 15];
    private int filled;
    private int start;
    private int end = -1;

    LineReader(Reader text) {
        this.text = text;
    }

    boolean next() throws IOException {
        boolean afterReturn = end >= 0 && chars[end] == '\r';
        start = end + 1;
        for (end = start; end < filled || refill(); end++) {
            if (chars[end] == '\n' && afterReturn && end == start) {
                afterReturn = false;
                start++;
            } else if (chars[end] == '\n' || chars[end] == '\r') {
                return true;
            }
        }
        return false;
    }

    char[] chars() {
        return chars;
    }

    int start() {
        return start;
    }

    int end() {
        return end;
    }

    private boolean refill() throws IOException {
        int length = end - start;
        if (length > Limits.LINE_CHARS) {
            throw RowException.tooLong();
        }
        char[] old = chars;
        if (2 * length > chars.length) {
            chars = new char[2 * chars.length];
        }
        System.arraycopy(old, start, chars, 0, length);
        start = 0;
        end = length;
        filled = length + Math.max(0, text.read(chars, length, chars.length - length));
        return filled > length;
    }
}
