package org.subascent.io.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;

/** An open .xlsx file. */
public final class Workbook implements Closeable {
    private static final String KEYS_SHEET = "problem";

    private final Source source;
    private final ReadableWorkbook book;
    private final Map<String, Sheet> sheets = new LinkedHashMap<>();

    private Workbook(Source source, ReadableWorkbook book) {
        this.source = source;
        this.book = book;
        book.getSheets().forEach(sheet -> sheets.put(String.valueOf(sheet.getName()), sheet));
    }

    static Workbook open(Source source) throws IOException {
        Path path = source.path();
        if (path == null || !source.isFile()) {
            throw new InputException(source.name() + ": a workbook must be a file, not a pipe");
        }
        requireModestSize(path);
        try {
            return new Workbook(source, new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true)));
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

    public static Contents contents(Source source) {
        try (Workbook workbook = open(source)) {
            List<String> sheets = new ArrayList<>();
            List<Map.Entry<String, Setting>> keys = new ArrayList<>();
            for (String sheet : workbook.sheets.keySet()) {
                if (Schema.plain(sheet).equals(KEYS_SHEET)) {
                    keys.addAll(workbook.readKeys(sheet));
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
                    Objects.requireNonNull(sheets.get(sheet)).openStream().iterator(), firstRow);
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

    private List<Map.Entry<String, Setting>> readKeys(String sheet) throws IOException {
        List<Map.Entry<String, Setting>> keys = new ArrayList<>();
        CellLocator locator = new CellLocator(source.name() + ", sheet " + sheet, true);
        Rows rows = rows(sheet, 1);
        Row row = new Row();
        try {
            while (rows.next(row)) {
                List<String> cells =
                        row.texts().stream().dropWhile(String::isEmpty).toList();
                // A title, a header and a key without a value set nothing.
                if (cells.size() > 1 && !cells.get(1).isEmpty() && !cells.get(1).equalsIgnoreCase("value")) {
                    Setting setting = new Setting(cells.get(1), locator.cell(row.line(), -1), source.path());
                    keys.add(Map.entry(cells.get(0), setting));
                }
            }
        } catch (RowException e) {
            throw e.at(locator, row.line());
        }
        return keys;
    }

    /** Counts what really comes out, since the sizes that a zip file declares may be false. */
    private static void requireModestSize(Path path) throws IOException {
        long limit = Limits.unpackedBytes(Files.size(path), Limits.UNPACKED_WORKBOOK_BYTES);
        long unpacked = 0;
        byte[] buffer = new byte[1 << 16];
        try (ZipFile zip = new ZipFile(path.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream bytes = zip.getInputStream(entry)) {
                    for (int count = 0; count >= 0; count = bytes.read(buffer)) {
                        unpacked += count;
                        if (unpacked > limit) {
                            throw new IOException(
                                    "unpacks to more than the limit of " + (limit >> 20) + " MB; save it as CSV");
                        }
                    }
                }
            }
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw new IOException("is a zip file, but not an .xlsx workbook; unpack it, or save it as .xlsx");
            }
        } catch (IllegalArgumentException badEntryName) {
            throw damaged(badEntryName);
        }
    }
}
