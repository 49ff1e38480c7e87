package org.subascent.io.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Aligned columns for a terminal. Cells may hold users' text. */
public final class AlignedTable {
    private static final int WIDEST_CELL = 49;

    private record Column(List<String> lines, int width, boolean alignRight) {}

    private final List<Column> columns = new ArrayList<>();

    /** Adds a column aligned to the left. */
    public AlignedTable text(String heading, List<String> cells) {
        return add(heading, cells, false);
    }

    /** Adds a column of formatted numbers, aligned to the right. */
    public AlignedTable figures(String heading, List<String> cells) {
        return add(heading, cells, true);
    }

    /** Adds a column of numbers in one format. */
    public AlignedTable numbers(String heading, double... values) {
        return figures(
                heading, Arrays.stream(values).mapToObj(Figures.column(values)).toList());
    }

    /** The heading and the rows. A column may be shorter than the others. */
    public List<String> lines() {
        int count =
                columns.stream().mapToInt(column -> column.lines().size()).max().orElse(0);
        return IntStream.range(0, count).mapToObj(this::line).toList();
    }

    private AlignedTable add(String heading, List<String> cells, boolean alignRight) {
        List<String> lines = Stream.concat(Stream.of(heading), cells.stream())
                .map(cell -> TerminalText.shorten(TerminalText.safe(cell), WIDEST_CELL))
                .toList();
        columns.add(new Column(
                lines, lines.stream().mapToInt(TerminalText::width).max().orElse(0), alignRight));
        return this;
    }

    private String line(int row) {
        StringBuilder line = new StringBuilder();
        for (Column column : columns) {
            String cell = row < column.lines().size() ? column.lines().get(row) : "";
            String padding = " ".repeat(column.width() - TerminalText.width(cell));
            line.append(column.alignRight() ? padding + cell : cell + padding).append("   ");
        }
        return line.toString().stripTrailing();
    }
}
