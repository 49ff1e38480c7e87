package org.subascent.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.subascent.io.output.ResultParts;
import tools.jackson.core.io.NumberOutput;

/** A table that another program hands over column by column, or as the bytes of a NumPy file. It can be read once. */
public final class MemoryTable {
    static final int HEADER_LINE = 1;

    /** How a column is stored: as in {@link ResultParts}, or as integers of eight bytes. */
    public enum Type {
        NUMBERS,
        INTEGERS,
        TEXTS
    }

    private record Column(String heading, Type type, ByteBuffer cells) {}

    private final String name;
    private final int size;
    private final List<byte[]> fileParts = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private final Map<String, Integer> nameCells = new LinkedHashMap<>();

    public MemoryTable(String name, int size) {
        this.name = name;
        this.size = size;
    }

    public void add(String heading, Type type, byte[] cells) {
        columns.add(new Column(heading, type, ByteBuffer.wrap(cells).order(ByteOrder.LITTLE_ENDIAN)));
    }

    /** Appends to the file that stands in place of columns. */
    public void addFilePart(byte[] bytes) {
        fileParts.add(bytes);
    }

    boolean isFile() {
        return !fileParts.isEmpty();
    }

    InputStream openFile() {
        return new SequenceInputStream(Collections.enumeration(
                fileParts.stream().map(ByteArrayInputStream::new).toList()));
    }

    void releaseFile() {
        fileParts.clear();
    }

    public String name() {
        return name;
    }

    /** Once the table has been read: by key, the position of each column that was read as text. */
    public Map<String, Integer> nameCells() {
        return nameCells;
    }

    public int size() {
        return size;
    }

    int width() {
        return columns.size();
    }

    long bytes() {
        return columns.stream().mapToLong(column -> column.cells().capacity()).sum()
                + fileParts.stream().mapToLong(part -> part.length).sum();
    }

    CellLocator locator() {
        return CellLocator.inMemory(name, row -> "row " + row);
    }

    /** The header and the rows, with every cell as text. */
    Rows sample() {
        return new Cursor(cell -> true);
    }

    /** The same, but numbers are spelled out only where the layout reads text. The columns go with the rows. */
    Rows takeRows(Layout layout) {
        layout.bindings().stream()
                .filter(binding -> !binding.numeric())
                .forEach(binding -> nameCells.put(binding.key(), binding.cell()));
        Rows rows = new Cursor(nameCells::containsValue);
        columns.clear();
        return rows;
    }

    private final class Cursor implements Rows {
        private final Column[] all = columns.toArray(new Column[0]);
        private final boolean[] spelled = new boolean[all.length];
        private final int[] textStarts = new int[all.length];
        private final double[] numbers = new double[all.length];
        private final StringBuilder digits = new StringBuilder();
        private final char[] scratch = new char[256];
        private int next = -1;

        Cursor(IntPredicate spell) {
            for (int cell = 0; cell < all.length; cell++) {
                spelled[cell] = spell.test(cell);
                numbers[cell] = Double.NaN;
            }
        }

        @Override
        public boolean next(Row row) {
            if (next == size) {
                return false;
            }
            row.beginStored(HEADER_LINE + 1L + next, numbers);
            for (int cell = 0; cell < all.length; cell++) {
                if (next < 0) {
                    row.add(all[cell].heading());
                } else if (all[cell].type() == Type.TEXTS) {
                    addText(cell, row);
                } else {
                    addNumber(cell, row);
                }
            }
            next++;
            return true;
        }

        private void addText(int cell, Row row) {
            byte[] bytes = all[cell].cells().array();
            int from = textStarts[cell];
            int length = 0;
            while (length < scratch.length && bytes[from + length] >= 0) {
                scratch[length] = (char) bytes[from + length];
                length++;
            }
            int to = from + length;
            while (bytes[to] != ResultParts.END_OF_TEXT) {
                to++;
            }
            textStarts[cell] = to + 1;
            if (to == from + length) {
                row.add(scratch, 0, length);
            } else {
                row.add(new String(bytes, from, to - from, UTF_8));
            }
        }

        private void addNumber(int cell, Row row) {
            long bits = all[cell].cells().getLong(Long.BYTES * next);
            boolean integer = all[cell].type() == Type.INTEGERS;
            double value = integer ? (double) bits : Double.longBitsToDouble(bits);
            numbers[cell] = value;
            if (Double.isNaN(value) || !spelled[cell]) {
                row.addStored(!Double.isNaN(value));
            } else if (integer || (value == Math.rint(value) && Math.abs(value) < 0x1p63)) {
                // So that 7 and 7.0 are the same name.
                digits.setLength(0);
                digits.append(integer ? bits : (long) value).getChars(0, digits.length(), scratch, 0);
                row.add(scratch, 0, digits.length());
            } else {
                row.add(Double.isInfinite(value) ? (value > 0 ? "Inf" : "-Inf") : NumberOutput.toString(value, true));
            }
        }
    }
}
