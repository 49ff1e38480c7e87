package org.subascent.io;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.subascent.io.output.TerminalText;

/** Any table with a header, for importers. Cells are text, and a column is read as numbers when asked for as such. */
public final class TextTable {
    private final Table table;
    private final Map<String, NameColumn.Values> texts = new HashMap<>();
    private final Map<String, double[]> numbers = new HashMap<>();

    private TextTable(Table table) {
        this.table = table;
        for (String heading : headings()) {
            texts.put(heading, table.takeNames(heading));
        }
    }

    /**
     * Reads a file in any of the forms that a problem's tables may have.
     *
     * @param required headings by which the header is found, if any; these match whatever their case and punctuation
     * @throws InputException if the file cannot be read or lacks one of these
     */
    public static TextTable read(Path file, List<String> required, Consumer<String> warnings) {
        List<Schema.Field> fields = required.stream()
                .map(heading -> new Schema.Field(heading, false, true, List.of()))
                .toList();
        Consumer<String> safe = warning -> warnings.accept(TerminalText.safe(warning));
        Schema schema = new Schema("table", fields, Schema.Others.TEXT);
        return new TextTable(new TableReader(Source.of(file), schema, new Settings(), safe).read());
    }

    /** In the file's order. */
    public List<String> headings() {
        return table.locator.keys();
    }

    public int size() {
        return table.size;
    }

    public boolean has(String heading) {
        return table.has(heading);
    }

    public String text(int row, String heading) {
        return column(heading).text(row);
    }

    /** NaN if the cell is empty or NA. */
    public double number(int row, String heading) {
        return numbers.computeIfAbsent(heading, this::parse)[row];
    }

    /** A fault that names the cell's file, line and column. */
    public InputException fault(int row, String heading, String reason) {
        return table.locator.fault(row, heading, reason);
    }

    private NameColumn.Values column(String heading) {
        NameColumn.Values column = texts.get(heading);
        if (column == null) {
            throw new InputException(table.locator.name() + ": no column is headed " + Wording.quote(heading));
        }
        return column;
    }

    private double[] parse(String heading) {
        NameColumn.Values cells = column(heading);
        int cell = table.locator.cellOf(heading);
        NumberColumn column = new NumberColumn(cell, false, null, table.locator, table.size);
        Row row = new Row();
        try {
            for (int r = 0; r < table.size; r++) {
                row.begin(table.locator.lineOf(r));
                while (row.size() < cell) {
                    row.add("");
                }
                row.add(cells.text(r));
                column.add(row);
            }
        } catch (RowException e) {
            throw e.at(table.locator, row.line());
        }
        return column.finish(Set.of(), true);
    }
}
