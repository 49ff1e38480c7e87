package org.subascent.io.input;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.subascent.io.table.FirstRows;
import org.subascent.io.table.FirstRows.Line;
import org.subascent.io.table.Header;
import org.subascent.io.table.Layout;
import org.subascent.io.table.Layout.Binding;
import org.subascent.io.table.Messages;
import org.subascent.io.table.NumberText;
import org.subascent.io.table.Schema;
import org.subascent.io.table.Setting;
import org.subascent.io.table.TableStart;

/** Tells a dense matrix of links, whose rows are items and whose columns are targets, from a list of them. */
final class MatrixLayout {
    /** No list of links has this many columns of numbers. */
    private static final int WIDER_THAN_A_LIST = 10;
    /** In the fourth column of SNAP's and KONECT's lists: seconds since 1970. */
    private static final double LEAST_TIMESTAMP = 1e8;

    private static final int MANY_ROWS = 100;

    private enum Form {
        LIST,
        MATRIX,
        EITHER
    }

    private final TableStart start;
    private final Header header;
    private final FirstRows body;
    private final int rowCount;
    private final List<Integer> cells;

    private MatrixLayout(TableStart start, Header header) {
        this.start = start;
        this.header = header.isShort() ? header.shifted() : header;
        this.body = header.body();
        this.rowCount = body.lines().size();
        this.cells = this.header.filledCells();
    }

    /** Empty for a list. */
    static Optional<Layout> find(TableStart start, Schema list, Settings settings, Consumer<String> warnings) {
        Setting asked = settings.get("matrix");
        FirstRows rows = start.rows().withoutComments();
        if (asked != null && asked.isOn() && start.isGraphFile()) {
            throw asked.fault(start.name() + " says in its first line that it lists links");
        }
        if (rows.lines().isEmpty()
                || start.isGraphFile()
                || (asked == null ? list.fields().stream().anyMatch(start::isAskedFor) : !asked.isOn())) {
            return Optional.empty();
        }
        Line first = rows.lines().get(0).isAllNumbers() ? rows.lines().get(0) : rows.firstBelowTitle();
        if (asked == null
                && first.cells().stream().anyMatch(Schemas.TARGET::goesBy)
                && first.filled() < WIDER_THAN_A_LIST) {
            return Optional.empty();
        }
        Setting headed = settings.get("header");
        boolean present = headed == null ? isHeader(start, first) : headed.isOn();
        MatrixLayout matrix =
                new MatrixLayout(start, start.isInMemory() ? start.header() : start.headerAt(first, present));
        Form form = asked == null ? matrix.form() : Form.MATRIX;
        if (form == Form.EITHER) {
            throw start.fault(
                    first,
                    "could start a list of links or a matrix with a row per item; give --matrix no or --matrix yes");
        }
        return form == Form.LIST ? Optional.empty() : Optional.of(matrix.layout(asked != null, rows, warnings));
    }

    private static boolean isHeader(TableStart start, Line first) {
        Header header = start.headerAt(first, true);
        FirstRows body = header.body();
        List<Integer> cells = header.filledCells();
        if (body.lines().isEmpty() || cells.size() < 2) {
            return false;
        }
        int corner = cells.get(0);
        List<String> labels = cells.stream().skip(1).map(first::cell).toList();
        if (header.isShort() || hasWords(labels)) {
            return true;
        }
        if (hasFractions(labels)) {
            return first.cell(corner).isEmpty() && body.hasOnlyWordsIn(corner);
        }
        if (first.cell(corner).isEmpty()) {
            // A diagonal that was left blank has an empty corner too.
            return FirstRows.counts(labels)
                    || body.hasOnlyWordsIn(corner)
                    || !body.lines().get(0).cell(cells.get(1)).isEmpty();
        }
        if (isWord(first.cell(corner))) {
            return !body.hasOnlyWordsIn(corner)
                    || Schemas.ITEM.goesBy(first.cell(corner))
                    || (labels.size() > 2
                            && (FirstRows.counts(labels)
                                    || (areIds(labels) && hasFractions(body.column(cells.get(1))))));
        }
        // Without labels of its own, pandas numbers the columns.
        MatrixLayout whole = new MatrixLayout(start, start.headerAt(first, false));
        return FirstRows.counts(cells.stream().map(first::cell).toList())
                && cells.size() > 2
                && whole.rowCount != cells.size()
                && !whole.isSymmetric(cells)
                && (cells.size() > 3 || hasFractions(body.column(corner)));
    }

    private Form form() {
        if (cells.size() < 2
                || rowCount == 0
                || Stream.of(Schemas.WEIGHT, Schemas.DISTANCE).anyMatch(field -> start.cellOf(field, header) >= 0)
                || hasWords(cells.get(1))
                || (cells.size() < WIDER_THAN_A_LIST && cells.stream().skip(1).anyMatch(body::hasOnlyWordsIn))) {
            return Form.LIST;
        }
        int corner = cells.get(0);
        List<String> labels = body.column(corner);
        boolean named = hasWords(corner);
        if (named
                && !areDistinct(labels)
                && cells.size() < WIDER_THAN_A_LIST
                && !hasFractions(body.column(cells.get(1)))) {
            return Form.LIST;
        }
        if (header.isPresent() && cells.size() > 2) {
            List<String> targets = cells.stream().skip(1).map(header::heading).toList();
            if (targets.stream().anyMatch(labels::contains)
                    || (header.isUnnamed(corner) && (named || targets.stream().noneMatch(MatrixLayout::isWord)))) {
                return Form.MATRIX;
            }
        }
        boolean indexed = header.isPresent() && header.isUnnamed(corner) && !named && cells.size() > 2;
        return formOf(indexed ? cells.subList(1, cells.size()) : cells, named);
    }

    /** By the values alone. In a list, the first two columns name things, and so hold no fractions. */
    private Form formOf(List<Integer> columns, boolean named) {
        int width = columns.size();
        List<Integer> numeric = named ? columns.subList(1, width) : columns;
        List<String> ends = texts(columns.subList(named ? 1 : 0, 2));
        if (hasFractions(ends)) {
            // Some graphs do name their nodes like 704.0001.
            boolean likeNames = rowCount >= MANY_ROWS && values(ends).allMatch(value -> value > 1);
            return width == 2
                    ? (named || likeNames ? Form.LIST : Form.EITHER)
                    : width == 3 && likeNames && !named ? Form.EITHER : Form.MATRIX;
        }
        if (width == 2 || rowCount == 1) {
            return width < WIDER_THAN_A_LIST ? Form.LIST : Form.MATRIX;
        }
        boolean square = rowCount == numeric.size();
        boolean binary = rowCount > 2 && values(ends).allMatch(value -> value == 0 || value == 1);
        boolean weighted = hasFractions(texts(columns.subList(2, width)));
        if (width == 3) {
            boolean hollow = square && IntStream.range(0, rowCount).allMatch(k -> at(k, numeric.get(k)) == 0);
            return (named ? !weighted : binary || hollow || (square && isSymmetric(numeric))) ? Form.EITHER : Form.LIST;
        }
        if (width >= WIDER_THAN_A_LIST || (square && isSymmetric(numeric)) || (binary && !(named && weighted))) {
            return Form.MATRIX;
        }
        boolean timed = values(body.column(columns.get(width - 1))).allMatch(value -> value >= LEAST_TIMESTAMP);
        if (timed || (!named && width == 4 && (weighted || (!square && isSortedWithRepeats(columns.get(0)))))) {
            return Form.LIST;
        }
        return (named ? square || width > 4 : square && width > 4) ? Form.MATRIX : Form.EITHER;
    }

    private Layout layout(boolean asked, FirstRows rows, Consumer<String> warnings) {
        boolean labelled = hasRowLabels();
        List<Integer> grid = start.withoutTotals(header, cells.subList(labelled ? 1 : 0, cells.size()));
        if (labelled) {
            // Such as remarks.
            grid = grid.stream()
                    .filter(cell -> header.isUnnamed(cell) || !body.hasOnlyWordsIn(cell))
                    .toList();
        }
        if (grid.isEmpty()) {
            throw start.fault(
                    header.line(), "a matrix needs a column of numbers; if there are more cells, give --separator");
        }
        if (!header.isPresent()) {
            // The first rows may leave a column blank that later rows fill, but one empty cell at the end is a stray
            // separator.
            int last = grid.get(grid.size() - 1);
            int width = header.headings().size();
            grid = IntStream.range(grid.get(0), last == width - 2 ? last + 1 : width)
                    .boxed()
                    .toList();
            if (header.line().number() > rows.lines().get(0).number()) {
                warnings.accept(start.place(header.line(), -1) + ": what stands above is left out as a title");
            }
        }
        if (!asked && !(labelled && header.isPresent() && hasWords(cells.get(0)))) {
            warnings.accept(start.name() + ": read as a matrix with a row per item and "
                    + Messages.count(grid.size(), "target") + (labelled ? ", its first column naming the items" : "")
                    + "; if it lists links, give --matrix no");
        }
        return header.layout(
                labelled
                        ? List.of(new Binding(cells.get(0), "item", header.heading(cells.get(0)), false, true))
                        : List.of(),
                grid);
    }

    private boolean hasRowLabels() {
        int corner = cells.get(0);
        if (hasWords(corner)) {
            return true;
        }
        if (header.isPresent()
                && cells.size() > 1
                && (header.isUnnamed(corner)
                        || Schemas.ITEM.goesBy(header.heading(corner))
                        || (isWord(header.heading(corner)) && !isWord(header.heading(cells.get(1)))))) {
            return true;
        }
        List<String> labels = body.column(corner);
        return cells.size() > 2
                && rowCount > 2
                && rowCount != cells.size()
                && !isSymmetric(cells)
                && (FirstRows.counts(labels) || (areIds(labels) && hasFractions(body.column(cells.get(1)))));
    }

    /** As far as the first rows show. */
    private boolean isSymmetric(List<Integer> columns) {
        int size = Math.min(rowCount, columns.size());
        for (int row = 1; row < size; row++) {
            for (int column = 0; column < row; column++) {
                if (Double.compare(at(row, columns.get(column)), at(column, columns.get(row))) != 0) {
                    return false;
                }
            }
        }
        return size > 1;
    }

    private boolean isSortedWithRepeats(int cell) {
        return !areDistinct(body.column(cell))
                && IntStream.range(1, rowCount).allMatch(row -> at(row - 1, cell) <= at(row, cell));
    }

    private double at(int row, int cell) {
        return NumberText.likelyValue(body.lines().get(row).cell(cell));
    }

    private List<String> texts(List<Integer> columns) {
        return columns.stream().flatMap(cell -> body.column(cell).stream()).toList();
    }

    private boolean hasWords(int cell) {
        return hasWords(body.column(cell));
    }

    /** A stray word among numbers does not count. */
    private static boolean hasWords(List<String> texts) {
        return texts.stream().filter(MatrixLayout::isWord).count()
                >= Math.max(1, values(texts).count());
    }

    private static boolean isWord(String text) {
        return !NumberText.isNumber(text) && !NumberText.isAbsent(text);
    }

    private static boolean areDistinct(List<String> texts) {
        return new HashSet<>(texts).size() == texts.size();
    }

    private static boolean areIds(List<String> texts) {
        return areDistinct(texts) && texts.stream().allMatch(text -> text.matches("\\d+"));
    }

    private static boolean hasFractions(List<String> texts) {
        return values(texts).anyMatch(value -> value != Math.rint(value));
    }

    private static DoubleStream values(List<String> texts) {
        return texts.stream().mapToDouble(NumberText::likelyValue).filter(value -> !Double.isNaN(value));
    }
}
