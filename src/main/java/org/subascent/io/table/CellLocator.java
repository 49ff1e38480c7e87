package org.subascent.io.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Names a place in a table as its user sees it. It outlives the table's data, for faults that are found later. */
final class CellLocator {
    private final String name;
    private final boolean sheet;
    private final Map<String, Integer> cellOfKey = new HashMap<>();
    private final Map<Integer, String> headingOfCell = new HashMap<>();
    // Only the rows that do not directly follow the row before.
    private int[] jumpRows = new int[4];
    private long[] jumpLines = new long[4];
    private int jumps;
    private long nextLine = -1;
    private @Nullable IntFunction<String> rowInMemory;

    CellLocator(String name, boolean sheet) {
        this.name = name;
        this.sheet = sheet;
    }

    /** A table in memory has no lines: {@code row} names a row by its position, from 0. */
    static CellLocator inMemory(String name, IntFunction<String> row) {
        CellLocator locator = new CellLocator(name, false);
        locator.rowInMemory = row;
        return locator;
    }

    boolean isInMemory() {
        return rowInMemory != null;
    }

    String name() {
        return name;
    }

    boolean isSheet() {
        return sheet;
    }

    void addColumn(String key, int cell, String heading) {
        cellOfKey.put(key, cell);
        headingOfCell.put(cell, heading);
    }

    void addRow(int row, long line) {
        if (line != nextLine) {
            if (jumps == jumpRows.length) {
                jumpRows = Arrays.copyOf(jumpRows, 2 * jumps);
                jumpLines = Arrays.copyOf(jumpLines, 2 * jumps);
            }
            jumpRows[jumps] = row;
            jumpLines[jumps++] = line;
        }
        nextLine = line + 1;
    }

    long lineOf(int row) {
        int found = Arrays.binarySearch(jumpRows, 0, jumps, row);
        int jump = found >= 0 ? found : -found - 2;
        return jumpLines[jump] + row - jumpRows[jump];
    }

    private boolean has(String key) {
        return cellOfKey.containsKey(key);
    }

    private int cellOf(String key) {
        return Objects.requireNonNull(cellOfKey.get(key));
    }

    /** Whether the key is read from the column with this heading or position. */
    boolean reads(String key, String heading) {
        return has(key)
                && (cellOf(key) == Headings.position(heading)
                        || Schema.plain(heading).equals(Schema.plain(headingOfCell.getOrDefault(cellOf(key), ""))));
    }

    /** Such as "line 4". */
    String line(long line) {
        if (rowInMemory != null) {
            int row = (int) line - MemoryTable.HEADER_LINE - 1;
            return row < 0 ? "header" : rowInMemory.apply(row);
        }
        return (sheet ? "row " : "line ") + line;
    }

    /** Such as "items.csv, line 4, column 3 (cost)"; without the column if the cell is -1. */
    String cell(long line, int cell) {
        String place = name + ", " + line(line);
        if (cell < 0) {
            return place;
        }
        String heading = headingOfCell.getOrDefault(cell, "");
        if (isInMemory() && !heading.isEmpty()) {
            return place + ", column " + Messages.quote(heading);
        }
        return place + ", column " + (sheet ? letters(cell) : Integer.toString(cell + 1))
                + (heading.isEmpty() ? "" : " (" + Messages.shorten(heading) + ")");
    }

    String place(int row, String key) {
        Integer cell = cellOfKey.get(key);
        return cell == null ? cell(lineOf(row), -1) + " (" + key + ")" : cell(lineOf(row), cell);
    }

    private static String letters(int cell) {
        return (cell < 26 ? "" : letters(cell / 26 - 1)) + (char) ('A' + cell % 26);
    }
}
