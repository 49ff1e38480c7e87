package org.subascent.io.robyn;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.subascent.io.InputException;
import org.subascent.io.TextTable;

/** One of Robyn's tables. Each row belongs to one model. */
final class ExportTable {
    private static final String MODEL_ID = "solID";

    private final Path file;
    private final TextTable cells;

    private ExportTable(Path file, TextTable cells) {
        this.file = file;
        this.cells = cells;
    }

    static ExportTable read(Path file, Consumer<String> warnings) {
        return new ExportTable(file, TextTable.read(file, List.of(MODEL_ID), warnings));
    }

    String name() {
        return file.getFileName().toString();
    }

    List<Row> rows() {
        return IntStream.range(0, cells.size())
                .mapToObj(row -> new Row(this, row))
                .toList();
    }

    List<Row> rowsOf(String modelId) {
        return rows().stream().filter(row -> row.modelId().equals(modelId)).toList();
    }

    InputException fault(String reason) {
        return new InputException(file + ": " + reason);
    }

    record Row(ExportTable table, int index) {
        String modelId() {
            return text(MODEL_ID);
        }

        boolean hasColumn(String column) {
            return table.cells.has(column);
        }

        String text(String column) {
            return table.cells.text(index, column);
        }

        boolean isTrue(String column) {
            return hasColumn(column) && text(column).equalsIgnoreCase("true");
        }

        boolean hasNumber(String column) {
            return !Double.isNaN(table.cells.number(index, column));
        }

        /** For a column that not every version of Robyn writes. */
        double numberOrNaN(String column) {
            return hasColumn(column) ? table.cells.number(index, column) : Double.NaN;
        }

        double amount(String column) {
            double value = table.cells.number(index, column);
            if (!Double.isFinite(value) || value < 0) {
                throw fault(column, "must be a finite number, 0 or more, but is '" + text(column) + "'");
            }
            return value;
        }

        double positive(String column) {
            double value = amount(column);
            if (value == 0) {
                throw fault(column, "must be above 0");
            }
            return value;
        }

        InputException fault(String column, String reason) {
            return table.cells.fault(index, column, reason);
        }
    }
}
