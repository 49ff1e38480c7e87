package org.subascent.io.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of a workbook. */
final class SheetRows implements Rows {
    private static final int PLAIN_DIGITS = 30;
    private static final Pattern ISO_DATE = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)T[\\d:.]+Z?");

    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final long firstRow;
    private final boolean awaitsCalculation;
    private final Map<String, Boolean> formatIsDate = new HashMap<>();
    private int lastNumber;

    SheetRows(Iterator<org.dhatim.fastexcel.reader.Row> rows, long firstRow, boolean awaitsCalculation) {
        this.rows = rows;
        this.firstRow = firstRow;
        this.awaitsCalculation = awaitsCalculation;
    }

    @Override
    public boolean next(Row row) throws IOException {
        try {
            while (rows.hasNext()) {
                org.dhatim.fastexcel.reader.Row cells = rows.next();
                // A row need not state its number.
                lastNumber = Math.max(lastNumber + 1, cells.getRowNum());
                if (lastNumber >= firstRow) {
                    row.begin(lastNumber);
                    cells.forEach(cell -> add(cell, row));
                    return true;
                }
            }
            return false;
        } catch (RowException e) {
            throw e;
        } catch (RuntimeException e) {
            throw Workbook.damaged(e);
        }
    }

    private void add(@Nullable Cell cell, Row row) {
        if (cell == null) {
            row.add("");
        } else if (cell.getFormula() != null && lacksValue(cell)) {
            row.addLackingValue();
        } else if (cell.getFormula() != null && awaitsCalculation && "0".equals(cell.getRawValue())) {
            row.addDoubtfulZero();
        } else if (cell.getValue() instanceof BigDecimal number) {
            addNumber(number, cell, row);
        } else if (cell.getType() == CellType.ERROR) {
            row.add(Objects.toString(cell.getRawValue(), "#ERROR"));
        } else if (cell.getType() == CellType.FORMULA && cell.getFormula() == null) {
            // Where WorkbookArchive made text of a date, it must read like one that is stored as a number.
            String text = Objects.toString(cell.getValue(), "");
            Matcher date = ISO_DATE.matcher(text);
            row.add(date.matches() ? date.group(1) : text);
        } else {
            row.add(Objects.toString(cell.getValue(), ""));
        }
    }

    /** Once a spreadsheet has saved the file, an empty value is the result of a formula such as IF(A1, 5, ""). */
    private boolean lacksValue(Cell formula) {
        String saved = formula.getRawValue();
        return saved == null || (saved.isEmpty() && awaitsCalculation);
    }

    private void addNumber(BigDecimal number, Cell cell, Row row) {
        String format = Objects.toString(cell.getDataFormatString(), "");
        String text = Math.abs((long) number.scale()) > PLAIN_DIGITS ? number.toString() : number.toPlainString();
        if (formatIsDate.computeIfAbsent(format, SheetRows::isDate)) {
            // As text, so that a 1.5 that Excel turned into the first of May is refused as a number.
            row.add(cell.asDate().toLocalDate().toString());
        } else if (format.length() > text.length() && isAll(format, '0', '0') && isAll(text, '0', '9')) {
            row.addNumber(format.substring(text.length()) + text);
        } else if (format.contains("%") && codes(format).contains("%")) {
            row.addPercentage(text);
        } else {
            row.addNumber(text);
        }
    }

    private static boolean isDate(String format) {
        return codes(format).matches("[^0#]*(yy|mm|m/d|d-m|h:m).*");
    }

    /** A format without its literal text, colours and padding. */
    private static String codes(String format) {
        return format.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "").toLowerCase(Locale.ROOT);
    }

    private static boolean isAll(String text, char lowest, char highest) {
        return text.chars().allMatch(c -> c >= lowest && c <= highest);
    }
}
