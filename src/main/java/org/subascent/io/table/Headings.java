package org.subascent.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.FirstRows.Line;
import org.subascent.io.table.Schema.Field;

/** Recognizes the headings of one kind of table. */
final class Headings {
    private static final int ROWS_SEARCHED = 40;

    private final Schema schema;
    private final ReadOptions options;

    Headings(Schema schema, ReadOptions options) {
        this.schema = schema;
        this.options = options;
    }

    /** The first of the rows that name the most columns, if any names one. */
    @Nullable
    Line findHeader(FirstRows sample) {
        Line best = null;
        int bestScore = 0;
        int searched = 0;
        for (Line line : sample.lines()) {
            int score = line.comment() && schema.mayLackHeader() ? 0 : 2 * known(line) - (line.comment() ? 1 : 0);
            // A position such as 1 must not make a header of a row that holds that number.
            if (score > bestScore && !line.isAllNumbers()) {
                best = line;
                bestScore = score;
            }
            // No title names three columns.
            if (bestScore >= 2 * Math.min(3, schema.fields().size())
                    || (!line.comment() && ++searched > ROWS_SEARCHED)) {
                break;
            }
        }
        return best;
    }

    /** How many of the table's columns this row names. */
    int known(Line line) {
        List<String> plain = plain(line.cells());
        int known = 0;
        for (Field field : schema.fields()) {
            known += cellsOf(field, plain).isEmpty() ? 0 : 1;
        }
        return known;
    }

    /** The cells that could hold the field: by the user's word, else by its own name, else by a synonym. */
    List<Integer> cellsOf(Field field, List<String> plainHeadings) {
        Setting asked = options.headingFor(field.key());
        List<Integer> cells = asked == null || positionOf(field) >= 0
                ? List.of()
                : cellsNamed(Schema.plain(asked.text())::equals, plainHeadings);
        if (cells.isEmpty()) {
            cells = cellsNamed(Schema.plain(field.key())::equals, plainHeadings);
            cells = cells.isEmpty() ? cellsNamed(field::hasSynonym, plainHeadings) : cells;
            cells.removeIf(cell -> isAskedFor(plainHeadings.get(cell)));
        }
        return cells;
    }

    /** The cell that the user gave by position, or -1. */
    int positionOf(Field field) {
        Setting asked = options.headingFor(field.key());
        return asked != null && schema.mayLackHeader() ? position(asked.text()) : -1;
    }

    /** The cell that a number from 1 stands for, or -1. */
    static int position(String text) {
        return text.strip().matches("[1-9]\\d{0,5}") ? Integer.parseInt(text.strip()) - 1 : -1;
    }

    static List<String> plain(List<String> cells) {
        List<String> plain = new ArrayList<>();
        for (String cell : cells) {
            plain.add(Schema.plain(cell));
        }
        return plain;
    }

    private boolean isAskedFor(String plainHeading) {
        for (Field field : schema.fields()) {
            Setting asked = options.headingFor(field.key());
            if (asked != null && Schema.plain(asked.text()).equals(plainHeading)) {
                return true;
            }
        }
        return false;
    }

    private static List<Integer> cellsNamed(Predicate<String> names, List<String> plainHeadings) {
        List<Integer> cells = new ArrayList<>();
        for (int cell = 0; cell < plainHeadings.size(); cell++) {
            if (names.test(plainHeadings.get(cell))) {
                cells.add(cell);
            }
        }
        return cells;
    }
}
