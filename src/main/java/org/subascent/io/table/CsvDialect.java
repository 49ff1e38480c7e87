package org.subascent.io.table;

import java.io.Reader;

/**
 * CSV with any separator.
 *
 * @param padded whether quotes may have spaces around them, which takes a slower parser
 * @param lenient whether to pass over misplaced quotes, as in a title
 */
record CsvDialect(char separator, boolean padded, boolean lenient) implements Dialect {
    static CsvDialect of(char separator, TextHead head) {
        boolean padded = separator != '\t'
                && (head.contains(separator + " \"")
                        || head.contains("  \"")
                        || head.contains("\" " + separator)
                        || head.contains("\"  ")
                        || head.contains("\n \""));
        return new CsvDialect(separator, padded, false);
    }

    CsvDialect forSample() {
        return new CsvDialect(separator, padded, !padded);
    }

    @Override
    public Rows rows(Reader text, long firstLine) {
        return new UnquotedCsvRows(text, this, firstLine);
    }

    @Override
    public boolean favoursPoint() {
        return separator == ',';
    }
}
