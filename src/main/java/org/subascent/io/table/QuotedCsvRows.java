package org.subascent.io.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Objects;

/** Rows of CSV, split by FastCSV straight into a {@link Row}. */
final class QuotedCsvRows extends CsvCallbackHandler<Row> implements Rows {
    private final Iterator<Row> records;
    private final long linesBefore;
    private Row row = new Row();
    private boolean lastWasBlank = true;

    /** The text must end with a blank line: if that ends up inside a cell, a quote was left open. */
    QuotedCsvRows(Reader text, CsvDialect dialect, long firstLine) {
        linesBefore = firstLine - 1;
        records = CsvReader.builder()
                .fieldSeparator(dialect.separator())
                .trimWhitespacesAroundQuotes(dialect.padded())
                .allowExtraCharsAfterClosingQuote(dialect.lenient())
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .maxBufferSize(2 * Limits.LINE_CHARS)
                .build(this, text)
                .iterator();
    }

    @Override
    public boolean next(Row into) throws IOException {
        row = into;
        long previousLine = into.line();
        try {
            if (records.hasNext()) {
                lastWasBlank = records.next().filledSize() == 0;
                return true;
            }
        } catch (UncheckedIOException e) {
            throw new IOException(Source.reason(Objects.requireNonNull(e.getCause())), e);
        } catch (CsvParseException e) {
            throw explain(e);
        }
        if (!lastWasBlank) {
            into.begin(previousLine);
            throw new RowException("a quote opens here and never closes");
        }
        return false;
    }

    private static RowException explain(CsvParseException e) {
        Throwable cause = e.getCause() == null ? e : e.getCause();
        if (cause instanceof RowException fault) {
            return fault;
        }
        return String.valueOf(cause.getMessage()).contains("buffer size")
                ? RowException.tooLong()
                : new RowException("text follows a closing quote; write a quote inside a cell as two quotes");
    }

    @Override
    protected void beginRecord(long line) {
        row.begin(linesBefore + line);
    }

    @Override
    protected void addField(char[] text, int offset, int length, boolean quoted) {
        row.add(text, offset, offset + length);
    }

    @Override
    protected Row buildRecord() {
        return row;
    }

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return row.size();
    }

    @Override
    protected void setComment(char[] text, int offset, int length) {
        throw new IllegalStateException("FastCSV was not asked to look for comments");
    }

    @Override
    protected void setEmpty() {
        // An empty line is a row without cells.
    }
}
