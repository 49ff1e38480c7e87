package org.subascent.io.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.subascent.io.table.FirstRows.Line;
import org.subascent.io.table.Layout.Binding;

/** The line on which a table starts, with a heading for each cell of the rows below. */
public final class Header {
    private final Line line;
    private final boolean present;
    private final FirstRows body;
    private final List<String> headings = new ArrayList<>();

    /** If the header is not {@code present}, the line is the first row of values. */
    Header(FirstRows rows, Line line, boolean present, boolean sheet) {
        this.line = line;
        this.present = present;
        this.body = (present ? rows.below(line) : rows.from(line)).withoutComments();
        headings.addAll(
                present ? line.cells() : Collections.nCopies(line.cells().size(), ""));
        // A sheet does not store the empty cells at the end of a row.
        for (Line row : sheet ? body.lines() : List.<Line>of()) {
            headings.addAll(Collections.nCopies(Math.max(0, row.filled() - headings.size()), ""));
        }
    }

    private Header(Header shorter) {
        line = shorter.line;
        present = true;
        body = shorter.body;
        headings.add("");
        headings.addAll(shorter.headings);
    }

    public Line line() {
        return line;
    }

    public boolean isPresent() {
        return present;
    }

    /** Empty throughout if there is no header. */
    public List<String> headings() {
        return headings;
    }

    public String heading(int cell) {
        return headings.get(cell);
    }

    public FirstRows body() {
        return body;
    }

    /** Whether every row has one cell more than the header, as when R or pandas gives row names no heading at all. */
    public boolean isShort() {
        return present
                && body.hasValuesIn(headings.size())
                && body.lines().stream()
                        .allMatch(row -> row.filled() <= headings.size() + 1
                                && row.cells().size() > headings.size());
    }

    /** With an empty heading over the first cell. */
    public Header shifted() {
        return new Header(this);
    }

    /** Also true of what pandas and R call a column of row names when they read a file and write it again. */
    public boolean isUnnamed(int cell) {
        String heading = headings.get(cell);
        return heading.isEmpty() || heading.startsWith("Unnamed: ") || heading.equals("...1") || heading.equals("#");
    }

    /** Whether the column only counts the rows, under no heading. */
    public boolean isIndex(int cell) {
        return present && isUnnamed(cell) && body.hasRowNumbersIn(cell);
    }

    /** The cells that have a heading or values. */
    public List<Integer> filledCells() {
        return IntStream.range(0, headings.size())
                .filter(cell -> !headings.get(cell).isEmpty() || body.hasValuesIn(cell))
                .boxed()
                .toList();
    }

    /** Reads the given columns, and the cells of {@code grid} as numbers that may be absent. */
    public Layout layout(List<Binding> labels, List<Integer> grid) {
        List<Binding> bindings = new ArrayList<>(labels);
        for (int k = 0; k < grid.size(); k++) {
            bindings.add(new Binding(grid.get(k), Layout.gridKey(k), heading(grid.get(k)), true, false));
        }
        return layoutOf(bindings, grid);
    }

    Layout layoutOf(List<Binding> bindings, List<Integer> grid) {
        BitSet taken = new BitSet();
        bindings.forEach(binding -> taken.set(binding.cell()));
        List<Integer> unused = filledCells().stream()
                .filter(cell -> !taken.get(cell))
                .filter(cell ->
                        !isUnnamed(cell) || (body.hasValuesIn(cell) && !(present && cell == 0) && !isIndex(cell)))
                .toList();
        return new Layout(this, bindings, grid.stream().map(this::heading).toList(), unused);
    }
}
