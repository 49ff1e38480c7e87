package org.subascent.io.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;

/** An open .xlsx file. */
public final class Workbook implements Closeable {
    private static final String KEYS_SHEET = "problem";

    private final Source source;
    private final ReadableWorkbook book;
    private final boolean awaitsCalculation;
    private final Map<String, Sheet> sheets = new LinkedHashMap<>();

    private Workbook(Source source, WorkbookArchive archive) throws IOException {
        this.source = source;
        book = archive.open();
        awaitsCalculation = archive.awaitsCalculation();
        book.getSheets().forEach(sheet -> sheets.put(String.valueOf(sheet.getName()), sheet));
    }

    static Workbook open(Source source) throws IOException {
        Path path = source.path();
        if (path == null || !source.isFile()) {
            throw new InputException(source.name() + ": a workbook must be a file, not a pipe");
        }
        WorkbookArchive archive = new WorkbookArchive(path);
        try {
            return new Workbook(source, archive);
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
    }

    /**
     * What a workbook holds.
     *
     * @param filled the sheets with anything on them, but for the sheet of keys
     * @param keys each key on that sheet with its value, in order
     */
    public record Contents(List<String> sheets, List<String> filled, List<Map.Entry<String, Setting>> keys) {}

    public static Contents contents(Source source, Consumer<String> warnings) {
        try (Workbook workbook = open(source)) {
            List<String> sheets = new ArrayList<>();
            List<Map.Entry<String, Setting>> keys = new ArrayList<>();
            for (String sheet : workbook.sheets.keySet()) {
                if (Schema.plain(sheet).equals(KEYS_SHEET)) {
                    keys.addAll(workbook.readKeys(sheet, warnings));
                } else {
                    sheets.add(sheet);
                }
            }
            return new Contents(sheets, workbook.filledSheets(), keys);
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    static IOException damaged(Exception cause) {
        return new IOException("is damaged, or is not an .xlsx workbook", cause);
    }

    /** The sheet named for the table, or else the only one with anything on it. */
    String sheetFor(String table) throws IOException {
        for (String sheet : sheets.keySet()) {
            if (Schema.plain(sheet).equals(table)) {
                return sheet;
            }
        }
        List<String> filled = filledSheets();
        if (filled.size() != 1) {
            throw new InputException(source.name() + ": has no sheet named " + table + "; its sheets are "
                    + Messages.shorten(String.join(", ", sheets.keySet())));
        }
        return filled.get(0);
    }

    Rows rows(String sheet, long firstRow) throws IOException {
        try {
            return new SheetRows(
                    Objects.requireNonNull(sheets.get(sheet)).openStream().iterator(), firstRow, awaitsCalculation);
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
    }

    @Override
    public void close() throws IOException {
        book.close();
    }

    private List<String> filledSheets() throws IOException {
        List<String> filled = new ArrayList<>();
        for (String sheet : sheets.keySet()) {
            if (!Schema.plain(sheet).equals(KEYS_SHEET)
                    && !FirstRows.of(rows(sheet, 1)).lines().isEmpty()) {
                filled.add(sheet);
            }
        }
        return filled;
    }

    private List<Map.Entry<String, Setting>> readKeys(String sheet, Consumer<String> warnings) throws IOException {
        List<Map.Entry<String, Setting>> keys = new ArrayList<>();
        CellLocator locator = new CellLocator(source.name() + ", sheet " + sheet, true);
        UncalculatedCells formulas = new UncalculatedCells(locator, warnings);
        Rows rows = rows(sheet, 1);
        Row row = new Row();
        try {
            while (rows.next(row)) {
                List<String> cells =
                        row.texts().stream().dropWhile(String::isEmpty).toList();
                // A title, a header and a key without a value set nothing.
                if (cells.size() > 1 && !cells.get(1).isEmpty() && !cells.get(1).equalsIgnoreCase("value")) {
                    formulas.check(row, row.size() - cells.size() + 1);
                    Setting setting = new Setting(cells.get(1), locator.cell(row.line(), -1), source.path());
                    keys.add(Map.entry(cells.get(0), setting));
                }
            }
        } catch (RowException e) {
            throw e.at(locator, row.line());
        }
        formulas.finish();
        return keys;
    }
}
