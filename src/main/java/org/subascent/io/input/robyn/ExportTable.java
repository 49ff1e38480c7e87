package org.subascent.io.input.robyn;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.subascent.io.output.Figures;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Messages;
import org.subascent.io.table.ReadOptions;
import org.subascent.io.table.Schema;
import org.subascent.io.table.Schema.Field;
import org.subascent.io.table.Source;
import org.subascent.io.table.Table;
import org.subascent.io.table.TableReader;

/** One of Robyn's tables. Each row belongs to one model. */
final class ExportTable {
    private static final String MODEL_ID = "solID";

    private final Path file;
    private final Table cells;

    private ExportTable(Path file, Table cells) {
        this.file = file;
        this.cells = cells;
    }

    /** Reads those of the columns that the file has. */
    static ExportTable read(Path file, List<String> texts, List<String> numbers, Consumer<String> warnings) {
        List<Field> fields = new ArrayList<>(List.of(Field.text(MODEL_ID, false, "")));
        texts.forEach(column -> fields.add(Field.text(column, false, "")));
        numbers.forEach(column -> fields.add(Field.number(column, false, "")));
        Schema schema = new Schema("table", Schema.Form.HEADED, fields, false);
        return new ExportTable(
                file,
                TableReader.read(Source.of(file), schema, ReadOptions.NONE, start -> start.layout(schema), warnings));
    }

    String name() {
        return file.getFileName().toString();
    }

    List<String> headings() {
        return cells.layout().header().headings();
    }

    List<Row> rows() {
        return IntStream.range(0, cells.size())
                .mapToObj(row -> new Row(this, row))
                .toList();
    }

    List<Row> rowsOf(String modelId) {
        return rows().stream().filter(row -> row.modelId().equals(modelId)).toList();
    }

    /** The rows in order, by their text in a column in which none may be repeated. */
    static Map<String, Row> byName(List<Row> rows, String column) {
        Map<String, Row> byName = new LinkedHashMap<>();
        for (Row row : rows) {
            if (byName.put(row.text(column), row) != null) {
                throw row.fault(column, "'" + row.text(column) + "' is repeated for this model");
            }
        }
        return byName;
    }

    InputException fault(String reason) {
        return new InputException(file + ": " + reason);
    }

    private Table with(String column) {
        if (!cells.has(column)) {
            throw fault("no column is headed " + Messages.quote(column));
        }
        return cells;
    }

    record Row(ExportTable table, int index) {
        String modelId() {
            return text(MODEL_ID);
        }

        boolean hasColumn(String column) {
            return table.cells.has(column);
        }

        String text(String column) {
            return table.with(column).names(column).text(index);
        }

        boolean isTrue(String column) {
            return hasColumn(column) && text(column).equalsIgnoreCase("true");
        }

        /** NaN if the cell is empty. */
        double number(String column) {
            return table.with(column).numbers(column)[index];
        }

        /** For a column that not every version of Robyn writes. */
        double numberOrNaN(String column) {
            return hasColumn(column) ? number(column) : Double.NaN;
        }

        double amount(String column) {
            double value = number(column);
            if (!Double.isFinite(value) || value < 0) {
                throw fault(
                        column,
                        "must be a finite number, 0 or more, but is "
                                + (Double.isNaN(value) ? "empty" : Figures.exact(value)));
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
