package org.subascent.io.table;

/** A fault in the row being read. The reader that catches it knows the file and the line. */
final class RowException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String reason;
    private final int cell;

    RowException(String reason) {
        this(-1, reason);
    }

    RowException(int cell, String reason) {
        super(reason);
        this.reason = reason;
        this.cell = cell;
    }

    static RowException tooLong() {
        return new RowException("is longer than the limit of " + Messages.count(Limits.LINE_CHARS, "character")
                + "; is a closing quote missing?");
    }

    InputException at(CellLocator locator, long line) {
        return new InputException(locator.cell(line, cell) + ": " + reason, this);
    }
}
