package org.subascent.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The trimmed cells of one row. It is filled again and again, so that reading allocates nothing. */
final class Row {
    private char[] chars = new char[256];
    private int[] bounds = new int[17];
    private final BitSet typedNumbers = new BitSet();
    private int size;
    private long line;

    void begin(long newLine) {
        line = newLine;
        size = 0;
        typedNumbers.clear();
    }

    void add(char[] text, int from, int to) {
        while (from < to && isPadding(text[from])) {
            from++;
        }
        while (from < to && isPadding(text[to - 1])) {
            to--;
        }
        int at = bounds[size];
        if (at + to - from > chars.length || size + 1 == bounds.length) {
            grow(at + to - from);
        }
        for (int i = from; i < to; i++) {
            chars[at++] = text[i];
        }
        bounds[++size] = at;
    }

    void add(String text) {
        add(text.toCharArray(), 0, text.length());
    }

    /** Adds a number that a workbook stores as such, and whose decimal point is therefore certain. */
    void addNumber(String text) {
        typedNumbers.set(size);
        add(text);
    }

    boolean isTypedNumber(int cell) {
        return typedNumbers.get(cell);
    }

    long line() {
        return line;
    }

    int size() {
        return size;
    }

    /** The size without trailing empty cells; 0 for a blank row. */
    int filledSize() {
        int filled = size;
        while (filled > 0 && isEmpty(filled - 1)) {
            filled--;
        }
        return filled;
    }

    boolean isEmpty(int cell) {
        return cell >= size || bounds[cell] == bounds[cell + 1];
    }

    boolean startsLikeComment() {
        return !isEmpty(0) && (chars[0] == '#' || chars[0] == '%');
    }

    char[] chars() {
        return chars;
    }

    int start(int cell) {
        return bounds[Math.min(cell, size)];
    }

    int end(int cell) {
        return bounds[Math.min(cell + 1, size)];
    }

    String text(int cell) {
        return new String(chars, start(cell), end(cell) - start(cell));
    }

    List<String> texts() {
        List<String> texts = new ArrayList<>(size);
        for (int cell = 0; cell < size; cell++) {
            texts.add(text(cell));
        }
        return texts;
    }

    /** Blanks of every kind, stray byte-order marks, and the mark that ends a file on DOS. */
    static boolean isPadding(char c) {
        if (c > ' ' && c < 0xa0) {
            return false;
        }
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b || c == 0x1a;
    }

    private void grow(int charCount) {
        if (charCount > Limits.LINE_CHARS) {
            throw RowException.tooLong();
        }
        if (size >= Limits.COLUMNS) {
            throw new RowException("has more than the limit of " + Wording.count(Limits.COLUMNS, "column"));
        }
        if (charCount > chars.length) {
            chars = Arrays.copyOf(chars, Math.min(Limits.LINE_CHARS, 2 * charCount));
        }
        if (size + 1 == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * size + 1);
        }
    }
}
