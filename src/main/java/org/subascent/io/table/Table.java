package org.subascent.io.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A table that has been read, column by column. Taking a column hands its memory over. */
public final class Table {
    /** Describes where in the file a value stands. */
    private interface Placer {
        String place(int row, String key);
    }

    /** What a table shares with those that are derived from it. */
    record File(
            CellLocator locator,
            Layout layout,
            GraphHeader graph,
            Map<String, BitSet> percentages,
            Set<String> blanks) {}

    private final File file;
    private final int size;
    private final Map<String, Labels> names;
    private final Map<String, double[]> numbers;
    private final Set<String> keys = new HashSet<>();
    private final Placer placer;

    Table(File file, int size, Map<String, Labels> names, Map<String, double[]> numbers) {
        this(file, size, names, numbers, file.locator()::place);
    }

    private Table(File file, int size, Map<String, Labels> names, Map<String, double[]> numbers, Placer placer) {
        this.file = file;
        this.size = size;
        this.names = names;
        this.numbers = numbers;
        this.placer = placer;
        keys.addAll(names.keySet());
        keys.addAll(numbers.keySet());
    }

    /** The file, and the sheet if it is a workbook. */
    public String name() {
        return file.locator().name();
    }

    public int size() {
        return size;
    }

    /** How the file was read. */
    public Layout layout() {
        return file.layout();
    }

    public GraphHeader graph() {
        return file.graph();
    }

    public boolean has(String key) {
        return keys.contains(key);
    }

    /** Whether any cell of the file's column was empty. */
    public boolean hasBlanks(String key) {
        return file.blanks().contains(key);
    }

    public boolean hasPercentages(String key) {
        return file.percentages().containsKey(key);
    }

    /** Whether the cell is written or shown as a percentage. The row counts in the file's table, not a derived one. */
    public boolean isPercentage(int row, String key) {
        BitSet rows = file.percentages().get(key);
        return rows != null && rows.get(row);
    }

    /** Whether the key is read from the column with this heading or position. */
    public boolean reads(String key, String heading) {
        return file.locator().reads(key, heading);
    }

    /** Such as "items.csv, line 4, column 3 (cost)". */
    public String place(int row, String key) {
        return placer.place(row, key);
    }

    /** Such as "line 4". The row counts in the file's table, not a derived one. */
    public String line(int row) {
        return file.locator().line(file.locator().lineOf(row));
    }

    public InputException fault(int row, String key, String reason) {
        return new InputException(place(row, key) + ": " + reason);
    }

    public Labels names(String key) {
        return Objects.requireNonNull(names.get(key), key);
    }

    /** NaN where a cell is empty, and throughout if there is no such column. */
    public double[] numbers(String key) {
        double[] values = numbers.get(key);
        if (values == null) {
            values = new double[size];
            Arrays.fill(values, Double.NaN);
        }
        return values;
    }

    public Labels takeNames(String key) {
        return Objects.requireNonNull(names.remove(key), key);
    }

    public double[] takeNumbers(String key) {
        double[] values = numbers(key);
        numbers.remove(key);
        return values;
    }

    /** The names of a column in which each may appear once, so that a name's number is its row. */
    public NameIndex takeUniqueNames(String key) {
        Labels column = takeNames(key);
        for (int row = 0; row < size; row++) {
            if (column.numbers[row] != row) {
                throw fault(
                        row,
                        key,
                        Messages.quote(column.text(row)) + " is repeated; it is also on " + line(column.numbers[row]));
            }
        }
        return column.names;
    }

    /** The rows that pass. A column of text still knows the names of the others. */
    public Table filter(IntPredicate keep) {
        int[] rows = IntStream.range(0, size).filter(keep).toArray();
        Placer before = placer;
        return new Table(
                file, rows.length, selectNames(rows), selectNumbers(rows), (row, key) -> before.place(rows[row], key));
    }

    /**
     * Takes the grid, and gives one row for each of its cells that passes, beside that row's other columns.
     *
     * @param columnKey the new column that names the cell's column
     * @param columnNames one for each column of the grid
     * @param valueKey the new column that holds the cell
     */
    public Table melt(String columnKey, NameIndex columnNames, String valueKey, DoublePredicate keep) {
        int width = layout().grid().size();
        long count = 0;
        for (int column = 0; column < width; column++) {
            count += Arrays.stream(numbers(Layout.gridKey(column))).filter(keep).count();
        }
        if (count > Limits.ROWS) {
            throw new InputException(name() + ": has more than the limit of " + Messages.count(Limits.ROWS, "value"));
        }
        int[] rows = new int[(int) count];
        int[] columns = new int[rows.length];
        double[] values = new double[rows.length];
        int[] ends = new int[width];
        for (int column = 0, at = 0; column < width; column++) {
            double[] cells = takeNumbers(Layout.gridKey(column));
            for (int row = 0; row < size; row++) {
                if (keep.test(cells[row])) {
                    rows[at] = row;
                    columns[at] = column;
                    values[at++] = cells[row];
                }
            }
            ends[column] = at;
        }
        Map<String, Labels> meltedNames = selectNames(rows);
        Map<String, double[]> meltedNumbers = selectNumbers(rows);
        meltedNames.put(columnKey, new Labels(columnNames, columns));
        meltedNumbers.put(valueKey, values);
        Placer before = placer;
        return new Table(file, rows.length, meltedNames, meltedNumbers, (row, key) -> {
            int column = (int) Arrays.stream(ends).filter(end -> end <= row).count();
            if (key.equals(columnKey) && layout().headed()) {
                return file.locator().cell(layout().header().line().number(), layout().cellOf(Layout.gridKey(column)));
            }
            return before.place(
                    rows[row], key.equals(columnKey) || key.equals(valueKey) ? Layout.gridKey(column) : key);
        });
    }

    /** Adds a column of text that the file lacks. */
    public void addNames(String key, Labels column) {
        names.put(key, column);
        keys.add(key);
    }

    /** The grid's headings as names, of which none may be repeated. */
    public NameIndex gridNames() {
        NameIndex index = new NameIndex();
        List<String> headings = layout().grid();
        for (int column = 0; column < headings.size(); column++) {
            String heading = headings.get(column);
            if (heading.isEmpty() || index.add(heading) != column) {
                throw new InputException(file.locator()
                                .cell(layout().header().line().number(), layout().cellOf(Layout.gridKey(column)))
                        + (heading.isEmpty() ? ": has values, but no heading" : ": two columns have this heading"));
            }
        }
        return index;
    }

    private Map<String, Labels> selectNames(int[] rows) {
        Map<String, Labels> selected = new HashMap<>();
        names.forEach((key, column) -> selected.put(key, column.select(rows)));
        return selected;
    }

    private Map<String, double[]> selectNumbers(int[] rows) {
        Map<String, double[]> selected = new HashMap<>();
        numbers.forEach((key, column) -> selected.put(
                key, Arrays.stream(rows).mapToDouble(row -> column[row]).toArray()));
        return selected;
    }
}
