package org.subascent.io.table;

import java.util.function.Consumer;

/** Keeps a formula that no spreadsheet has worked out from passing for an empty cell or a 0. */
final class UncalculatedCells {
    private static final String REMEDY = "open the workbook, recalculate it and save it, or write the value itself";

    private final CellLocator locator;
    private final Consumer<String> warnings;
    private String firstZero = "";
    private int zeros;

    UncalculatedCells(CellLocator locator, Consumer<String> warnings) {
        this.locator = locator;
        this.warnings = warnings;
    }

    /** For a cell that is read. The others may hold what they like. */
    void check(Row row, int cell) {
        if (row.lacksValue(cell)) {
            throw new RowException(cell, "has a formula that was never worked out; " + REMEDY);
        }
        // Only a warning, since a writer may have been told the value, and that may be 0.
        if (row.isDoubtfulZero(cell) && zeros++ == 0) {
            firstZero = locator.cell(row.line(), cell);
        }
    }

    void finish() {
        if (zeros > 0) {
            warnings.accept(firstZero + ": has a formula that was saved as 0 and may never have been worked out"
                    + (zeros > 1 ? ", as in " + Messages.count(zeros - 1, "more cell") : "")
                    + "; it is read as 0, so " + REMEDY);
        }
    }
}
