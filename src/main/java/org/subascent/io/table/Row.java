package org.subascent.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The trimmed cells of one row. It is filled again and again, so that reading allocates nothing. */
final class Row {
    private static final Set<String> SHEET_ERRORS = Set.of("#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NUM!", "#NAME?");

    private char[] copied = new char[256];
    private int copiedCount;
    private char[] chars = copied;
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private final BitSet typedNumbers = new BitSet();
    private final BitSet typedPercentages = new BitSet();
    private final BitSet lackingValues = new BitSet();
    private final BitSet doubtfulZeros = new BitSet();
    private double @Nullable [] stored;
    private int size;
    private long line;

    /** Starts a row whose cells are added as copies. */
    void begin(long newLine) {
        beginIn(copied, newLine);
        copiedCount = 0;
        typedNumbers.clear();
        typedPercentages.clear();
        lackingValues.clear();
        doubtfulZeros.clear();
    }

    /** Starts a row of a {@link MemoryTable}, which has no comments. {@code numbers} has NaN where a cell holds none. */
    void beginStored(long newLine, double[] numbers) {
        begin(newLine);
        stored = numbers;
        // The text of every cell that addStored fills.
        copied[copiedCount++] = '0';
    }

    /** Adds a cell whose number nobody reads as text. */
    void addStored(boolean filled) {
        if (size == starts.length) {
            widen();
        }
        starts[size] = 0;
        ends[size++] = filled ? 1 : 0;
    }

    /** Starts a row whose cells are marked in the reader's own buffer. */
    void beginIn(char[] buffer, long newLine) {
        // A store of a reference costs a barrier, so skip it when nothing changes.
        if (chars != buffer) {
            chars = buffer;
        }
        line = newLine;
        size = 0;
    }

    void mark(int from, int to) {
        while (from < to && isPadding(chars[from])) {
            from++;
        }
        while (from < to && isPadding(chars[to - 1])) {
            to--;
        }
        if (size == starts.length) {
            widen();
        }
        starts[size] = from;
        ends[size++] = to;
    }

    void add(char[] text, int from, int to) {
        int end = copiedCount + to - from;
        if (end > copied.length) {
            lengthen(end);
        }
        System.arraycopy(text, from, copied, copiedCount, to - from);
        mark(copiedCount, end);
        copiedCount = end;
    }

    void add(String text) {
        add(text.toCharArray(), 0, text.length());
    }

    /** Adds a number that a workbook stores as such, and whose decimal point is therefore certain. */
    void addNumber(String text) {
        typedNumbers.set(size);
        add(text);
    }

    /** The same for one that the workbook shows as a percentage. The text is the number itself, as in 0.3. */
    void addPercentage(String text) {
        typedPercentages.set(size);
        addNumber(text);
    }

    /** Adds a formula that has no value. It shows as 0, so that the table has the form that it will have with one. */
    void addLackingValue() {
        lackingValues.set(size);
        addNumber("0");
    }

    /** Adds a formula whose saved 0 may be a mere placeholder. */
    void addDoubtfulZero() {
        doubtfulZeros.set(size);
        addNumber("0");
    }

    boolean lacksValue(int cell) {
        return lackingValues.get(cell);
    }

    boolean isDoubtfulZero(int cell) {
        return doubtfulZeros.get(cell);
    }

    /** The number that the cell holds without any text to parse, or NaN. */
    double stored(int cell) {
        return stored == null ? Double.NaN : stored[cell];
    }

    boolean isTypedPercentage(int cell) {
        return typedPercentages.get(cell);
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
        return cell >= size || starts[cell] == ends[cell];
    }

    boolean startsLikeComment() {
        return stored == null
                && !isEmpty(0)
                && (chars[starts[0]] == '%' || (chars[starts[0]] == '#' && !SHEET_ERRORS.contains(text(0))));
    }

    char[] chars() {
        return chars;
    }

    int start(int cell) {
        return cell < size ? starts[cell] : 0;
    }

    int end(int cell) {
        return cell < size ? ends[cell] : 0;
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
    private static boolean isPadding(char c) {
        return (c <= ' ' || c >= 0xa0)
                && (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b || c == 0x1a);
    }

    private void widen() {
        if (size >= Limits.COLUMNS) {
            throw new RowException("has more than the limit of " + Messages.count(Limits.COLUMNS, "column"));
        }
        starts = Arrays.copyOf(starts, 2 * size);
        ends = Arrays.copyOf(ends, 2 * size);
    }

    private void lengthen(int charCount) {
        if (charCount > Limits.LINE_CHARS) {
            throw RowException.tooLong();
        }
        copied = Arrays.copyOf(copied, Math.min(Limits.LINE_CHARS, 2 * charCount));
        chars = copied;
    }
}
