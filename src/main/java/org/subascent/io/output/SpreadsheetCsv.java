package org.subascent.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** CSV that Excel opens rightly, with names that stay text. */
public final class SpreadsheetCsv {
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final String FORMULA_STARTS = "=+-@";

    private SpreadsheetCsv() {}

    /** Writes the columns of text, then those of numbers. */
    public static void write(OutputStream out, int rows, List<TextColumn> texts, List<FigureColumn> figures)
            throws IOException {
        write(out, rows, texts, figures, List.of());
    }

    /** The same, followed by columns of our own words, which need no guarding. */
    static void write(
            OutputStream out, int rows, List<TextColumn> texts, List<FigureColumn> figures, List<TextColumn> words)
            throws IOException {
        Writer writer = new OutputStreamWriter(out, UTF_8);
        // Excel needs the mark to read UTF-8, but it trips many scripts, so ASCII goes without.
        if (!texts.stream()
                .allMatch(column ->
                        IntStream.range(0, rows).mapToObj(column.text()).allMatch(SpreadsheetCsv::isAscii))) {
            writer.write(BYTE_ORDER_MARK);
        }
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.CRLF).build(writer);
        try {
            csv.writeRecord(Stream.of(
                            texts.stream().map(TextColumn::key),
                            figures.stream().map(FigureColumn::key),
                            words.stream().map(TextColumn::key))
                    .flatMap(keys -> keys)
                    .toList());
            for (int row = 0; row < rows; row++) {
                List<String> cells = cells(row, texts, figures);
                for (TextColumn column : words) {
                    cells.add(column.text().apply(row));
                }
                csv.writeRecord(cells);
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        csv.flush();
    }

    private static List<String> cells(int row, List<TextColumn> texts, List<FigureColumn> figures) {
        List<String> cells = new ArrayList<>(texts.size() + figures.size());
        for (TextColumn column : texts) {
            cells.add(asText(column.text().apply(row)));
        }
        for (FigureColumn column : figures) {
            double value = column.value().applyAsDouble(row);
            cells.add(Double.isFinite(value) ? Figures.exact(value) : "");
        }
        return cells;
    }

    /** Spreadsheets run a cell that starts like a formula, even in quotes or after blanks. */
    private static String asText(String name) {
        String start = name.stripLeading();
        return !start.isEmpty() && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0 ? "'" + name : name;
    }

    private static boolean isAscii(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) > 0x7F) {
                return false;
            }
        }
        return true;
    }
}
