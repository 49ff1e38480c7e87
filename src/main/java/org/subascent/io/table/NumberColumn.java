package org.subascent.io.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Collects a column of numbers, with NaN for an absent one. The whole column has one decimal mark: a cell such as 1,234
 * waits, with both its readings, until another cell or the rest of the file has shown which.
 */
final class NumberColumn {
    private record Witness(String text, long line) {}

    private final int cell;
    private final boolean required;
    private final CellLocator locator;
    private final DoubleList column;

    private @Nullable DecimalMark mark;
    // Null if the user gave the mark.
    private @Nullable Witness markShownBy;
    private @Nullable Witness firstInDoubt;
    private boolean doubtIsPlain = true;
    private int[] doubtfulRows = new int[0];
    private double[] commaReadings = new double[0];
    private int doubts;
    private String currency = "";
    private final BitSet percentages = new BitSet();
    private boolean blanks;

    NumberColumn(int cell, boolean required, @Nullable DecimalMark mark, CellLocator locator, int expectedRows) {
        this.column = new DoubleList(expectedRows);
        this.cell = cell;
        this.required = required;
        this.mark = mark;
        this.locator = locator;
    }

    void add(Row row) {
        double stored = row.stored(cell);
        if (!Double.isNaN(stored)) {
            column.add(stored);
            return;
        }
        double value = PlainNumber.parse(row.chars(), row.start(cell), row.end(cell));
        if (Double.isNaN(value) || (mark != DecimalMark.POINT && hasPoint(row) && !row.isTypedNumber(cell))) {
            value = readWithCare(row, value);
        }
        if (row.isTypedPercentage(cell)) {
            percentages.set(column.size());
        }
        column.add(value);
    }

    /** The mark that this column's own cells show. */
    @Nullable
    DecimalMark mark() {
        return mark;
    }

    boolean hasBlanks() {
        return blanks;
    }

    /** The rows that are written or shown as percentages. */
    BitSet percentages() {
        return percentages;
    }

    /**
     * Settles the cells in doubt.
     *
     * @param marksInFile the marks that the file's columns show
     * @param pointIsUsual whether 1.234 can be taken at face value when nothing speaks against it
     */
    double[] finish(Set<DecimalMark> marksInFile, boolean pointIsUsual) {
        double[] values = column.drain();
        DecimalMark settled = mark;
        if (settled == null && firstInDoubt != null) {
            if (marksInFile.size() == 1) {
                settled = marksInFile.iterator().next();
            } else if (!(marksInFile.isEmpty() && pointIsUsual && doubtIsPlain)) {
                String readings = Objects.requireNonNull(NumberText.parse(firstInDoubt.text()))
                        .bothReadings();
                throw new InputException(locator.cell(firstInDoubt.line(), cell) + ": "
                        + Messages.quote(firstInDoubt.text()) + " could be " + readings
                        + "; give --decimal point or --decimal comma");
            }
        }
        for (int k = 0; settled == DecimalMark.COMMA && k < doubts; k++) {
            values[doubtfulRows[k]] = commaReadings[k];
        }
        return values;
    }

    private boolean hasPoint(Row row) {
        for (int i = row.start(cell); i < row.end(cell); i++) {
            if (row.chars()[i] == '.') {
                return true;
            }
        }
        return false;
    }

    private double readWithCare(Row row, double plain) {
        String text = row.text(cell);
        NumberText number = Double.isNaN(plain) ? NumberText.parse(text) : plainWithPoint(text, plain);
        if (number == null) {
            if (!NumberText.isAbsent(text)) {
                throw new RowException(cell, Messages.quote(text) + " is not a number");
            }
            if (required) {
                throw new RowException(cell, "has no value, but a number is needed");
            }
            blanks = true;
            return Double.NaN;
        }
        percentages.set(column.size(), NumberText.isPercentage(text));
        requireOneCurrency(number.currency());
        if (Double.isNaN(number.withPoint())) {
            settle(DecimalMark.COMMA, new Witness(text, row.line()));
        } else if (Double.isNaN(number.withComma())) {
            settle(DecimalMark.POINT, new Witness(text, row.line()));
        } else if (mark == null && number.isAmbiguous()) {
            doubtIsPlain &= !Double.isNaN(plain) || (text.endsWith("%") && !text.contains(","));
            defer(new Witness(text, row.line()), number.withComma());
        }
        return mark == DecimalMark.COMMA ? number.withComma() : number.withPoint();
    }

    /** Spares clean files the full grammar: the point can separate thousands only in the form 1.234 to 999.999. */
    private static NumberText plainWithPoint(String text, double value) {
        int first = text.startsWith("-") ? 1 : 0;
        int point = text.indexOf('.');
        boolean groups = point > first
                && point - first <= 3
                && text.charAt(first) != '0'
                && text.length() - point == 4
                && text.indexOf('e') < 0
                && text.indexOf('E') < 0;
        return new NumberText(value, groups ? Math.rint(1000 * value) : Double.NaN, "");
    }

    private void settle(DecimalMark shown, Witness witness) {
        if (mark == null) {
            mark = shown;
            markShownBy = witness;
        } else if (mark != shown) {
            String other = markShownBy == null
                    ? "--decimal is " + mark
                    : Messages.quote(markShownBy.text()) + " on " + locator.line(markShownBy.line())
                            + " needs a decimal " + mark + "; write the whole column one way";
            throw new RowException(
                    cell, Messages.quote(witness.text()) + " needs a decimal " + shown + ", but " + other);
        }
    }

    private void defer(Witness witness, double commaReading) {
        if (firstInDoubt == null) {
            firstInDoubt = witness;
        }
        if (doubts == doubtfulRows.length) {
            doubtfulRows = Arrays.copyOf(doubtfulRows, 2 * doubts + 8);
            commaReadings = Arrays.copyOf(commaReadings, doubtfulRows.length);
        }
        doubtfulRows[doubts] = column.size();
        commaReadings[doubts++] = commaReading;
    }

    private void requireOneCurrency(String shown) {
        if (currency.isEmpty()) {
            currency = shown;
        } else if (!shown.isEmpty() && !shown.equals(currency)) {
            throw new RowException(
                    cell, "is in " + shown + ", but earlier rows are in " + currency + "; use one currency");
        }
    }
}
