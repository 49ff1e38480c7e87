package org.subascent.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The first rows of a table that are not blank, from which its form is worked out. */
public record FirstRows(List<Line> lines) {
    private static final int MOST_ROWS = 100;
    private static final int MOST_COMMENTS = 100;

    /** {@code filled} counts the cells up to the last that is not empty. */
    public record Line(long number, List<String> cells, int filled, boolean comment) {
        public String cell(int index) {
            return index < cells.size() ? cells.get(index) : "";
        }

        int indent() {
            int indent = 0;
            while (cell(indent).isEmpty()) {
                indent++;
            }
            return indent;
        }

        public boolean isAllNumbers() {
            return cells.stream().allMatch(cell -> cell.isEmpty() || NumberText.isNumber(cell));
        }
    }

    static FirstRows of(Rows rows) throws IOException {
        List<Line> lines = new ArrayList<>();
        Row row = new Row();
        int comments = 0;
        try {
            while (lines.size() < MOST_ROWS + Math.min(comments, MOST_COMMENTS) && rows.next(row)) {
                if (row.filledSize() > 0 && !(row.startsLikeComment() && comments++ >= MOST_COMMENTS)) {
                    lines.add(new Line(row.line(), row.texts(), row.filledSize(), row.startsLikeComment()));
                }
            }
        } catch (RowException e) {
            // If this way of splitting is the right one, reading the table will report the fault with its line.
            if (lines.isEmpty()) {
                lines.add(new Line(row.line(), List.of("?"), 1, false));
            }
        }
        return new FirstRows(lines);
    }

    public FirstRows withoutComments() {
        return new FirstRows(lines.stream().filter(line -> !line.comment()).toList());
    }

    List<Line> above(Line line) {
        return lines.subList(0, indexOf(line));
    }

    FirstRows from(Line line) {
        return new FirstRows(lines.subList(indexOf(line), lines.size()));
    }

    FirstRows below(Line line) {
        return new FirstRows(lines.subList(indexOf(line) + 1, lines.size()));
    }

    /** The first row that is about as wide as the others. There must be a row. */
    public Line firstBelowTitle() {
        int width = usualWidth();
        for (Line line : lines) {
            boolean title = line.filled() == 1 ? width > 1 : 2 * line.filled() <= width && !line.isAllNumbers();
            if (!title) {
                return line;
            }
        }
        return lines.get(0);
    }

    /** The most common number of cells. */
    int usualWidth() {
        Map<Integer, Integer> counts = new HashMap<>();
        int usual = 0;
        for (Line line : lines) {
            if (counts.merge(line.filled(), 1, Integer::sum) >= counts.getOrDefault(usual, 0)) {
                usual = line.filled();
            }
        }
        return usual;
    }

    public List<String> column(int cell) {
        return lines.stream().map(line -> line.cell(cell)).toList();
    }

    public boolean hasValuesIn(int cell) {
        return lines.stream().anyMatch(line -> !line.cell(cell).isEmpty());
    }

    public boolean hasOnlyWordsIn(int cell) {
        return lines.stream().anyMatch(line -> !NumberText.isAbsent(line.cell(cell)))
                && lines.stream().noneMatch(line -> NumberText.isNumber(line.cell(cell)));
    }

    /** Whether most of the column's cells are numbers. */
    public boolean hasNumbersIn(int cell) {
        return 2
                        * lines.stream()
                                .filter(line -> NumberText.isNumber(line.cell(cell)))
                                .count()
                > lines.size();
    }

    /** Whether the column counts the rows from 0 or 1. */
    public boolean hasRowNumbersIn(int cell) {
        return !lines.isEmpty() && counts(column(cell));
    }

    public static boolean counts(List<String> cells) {
        int first = cells.get(0).equals("0") ? 0 : 1;
        return IntStream.range(0, cells.size()).allMatch(k -> cells.get(k).equals(Integer.toString(first + k)));
    }

    /** By number, since the first use of a record's equals costs tens of milliseconds. */
    private int indexOf(Line line) {
        int index = 0;
        while (lines.get(index).number() != line.number()) {
            index++;
        }
        return index;
    }
}
