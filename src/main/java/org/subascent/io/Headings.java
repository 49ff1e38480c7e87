package org.subascent.io;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.subascent.io.Sample.Line;
import org.subascent.io.Schema.Field;

/** Recognizes the headings of one kind of table. */
final class Headings {
    private static final int ROWS_SEARCHED = 40;

    private final Schema schema;
    private final Settings settings;

    Headings(Schema schema, Settings settings) {
        this.schema = schema;
        this.settings = settings;
    }

    /** The first of the rows that name the most columns, if any names one. */
    @Nullable
    Line findHeader(Sample sample) {
        Line best = null;
        int bestScore = 0;
        int searched = 0;
        for (Line line : sample.lines()) {
            int score = line.comment() && schema.mayLackHeader() ? 0 : 2 * known(line) - (line.comment() ? 1 : 0);
            if (score > bestScore) {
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
        List<String> plain = plain(line);
        int known = 0;
        for (Field field : schema.fields()) {
            known += cellsOf(field, plain).isEmpty() ? 0 : 1;
        }
        return known;
    }

    /** The cells that could hold the field: by the user's word, else by its own name, else by a synonym. */
    List<Integer> cellsOf(Field field, List<String> plainHeadings) {
        Setting asked = settings.headingFor(field.key());
        List<Integer> cells = asked == null || positionOf(field) >= 0
                ? List.of()
                : cellsNamed(List.of(Schema.plain(asked.text())), plainHeadings);
        if (cells.isEmpty()) {
            cells = cellsNamed(List.of(Schema.plain(field.key())), plainHeadings);
            cells = cells.isEmpty() ? cellsNamed(field.synonyms(), plainHeadings) : cells;
            cells.removeIf(cell -> isAskedFor(plainHeadings.get(cell)));
        }
        return cells;
    }

    /** The cell that the user gave by position, or -1. */
    int positionOf(Field field) {
        Setting asked = settings.headingFor(field.key());
        return asked != null && schema.mayLackHeader() ? position(asked.text()) : -1;
    }

    /** The cell that a number from 1 stands for, or -1. */
    static int position(String text) {
        return text.strip().matches("[1-9]\\d{0,5}") ? Integer.parseInt(text.strip()) - 1 : -1;
    }

    static List<String> plain(Line line) {
        List<String> plain = new ArrayList<>();
        for (String cell : line.cells()) {
            plain.add(Schema.plain(cell));
        }
        return plain;
    }

    /** Also what pandas and R call a column of row names when they read a file and write it again. */
    static boolean isUnnamed(String heading) {
        return heading.isEmpty() || heading.startsWith("Unnamed: ") || heading.equals("...1") || heading.equals("#");
    }

    private boolean isAskedFor(String plainHeading) {
        for (Field field : schema.fields()) {
            Setting asked = settings.headingFor(field.key());
            if (asked != null && Schema.plain(asked.text()).equals(plainHeading)) {
                return true;
            }
        }
        return false;
    }

    private static List<Integer> cellsNamed(List<String> names, List<String> plainHeadings) {
        List<Integer> cells = new ArrayList<>();
        for (int cell = 0; cell < plainHeadings.size(); cell++) {
            if (names.contains(plainHeadings.get(cell))) {
                cells.add(cell);
            }
        }
        return cells;
    }
}
