package org.subascent.io.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import org.subascent.io.table.Header;
import org.subascent.io.table.Layout;
import org.subascent.io.table.Layout.Binding;
import org.subascent.io.table.NumberText;
import org.subascent.io.table.Schema;
import org.subascent.io.table.Schema.Field;
import org.subascent.io.table.TableStart;

/**
 * Finds the form of a points table: a row per point (as in Meridian's response curves), a column per item against spend or
 * a multiplier, or a row per item under levels of spend.
 */
final class PointsLayout {
    /** The amounts of a column per item, under a heading that does not say whether they are spend or multipliers. */
    static final String LEVEL = "level";

    private static final Field METRIC = Field.text("metric", false, "");
    private static final Field OUTCOME = Field.number("y", true, "incrementaloutcome incrementalimpact");
    private static final Field MEAN = Field.number("y", true, "mean");
    private static final Field SPEND = Field.number(
            "x",
            true,
            "spend* amount* budget* investment* cost mediaspend totalspend weeklyspend* monthlyspend* dailyspend*");

    private PointsLayout() {}

    static Layout choose(TableStart start) {
        Header header = aligned(start);
        int name = start.cellOf(Schemas.NAME, header);
        List<Integer> cells = cellsWithValues(header);
        if (hasRowPerItem(header, cells)) {
            return header.layout(
                    List.of(new Binding(cells.get(0), "name", "name", false, true)),
                    start.withoutTotals(header, cells.subList(1, cells.size())));
        }
        int y = start.cellOf(outcome(start, header), header);
        boolean namesItems = name >= 0
                && (y >= 0 || cells.indexOf(name) == 0 || header.body().hasOnlyWordsIn(name));
        if (namesItems || y >= 0 || cells.size() < 2 || header.body().hasOnlyWordsIn(cells.get(0))) {
            return start.layout(rowPerPoint(start));
        }
        return columnPerItem(start, header, cells);
    }

    /** For a table that was given as the items. */
    static boolean looksLikeCurves(TableStart start) {
        Header header = aligned(start);
        List<Integer> cells = cellsWithValues(header);
        int name = start.cellOf(Schemas.NAME, header);
        if (name >= 0
                && (start.cellOf(Schemas.Y, header) >= 0
                        || start.cellOf(Schemas.X, header) >= 0
                        || start.cellOf(Schemas.MULTIPLIER, header) >= 0)) {
            List<String> names = header.body().column(name);
            return new HashSet<>(names).size() < names.size();
        }
        if (cells.size() < 2 || hasRowPerItem(header, cells)) {
            return cells.size() > 2;
        }
        int first = cells.get(0);
        return name < 0
                && !header.isIndex(first)
                && cells.stream().noneMatch(header.body()::hasOnlyWordsIn)
                && (SPEND.goesBy(header.heading(first))
                        || Schemas.MULTIPLIER.goesBy(header.heading(first))
                        || (header.isUnnamed(first)
                                && Schemas.ITEMS.fields().stream().allMatch(field -> start.cellOf(field, header) < 0)));
    }

    private static Header aligned(TableStart start) {
        return start.header().isShort() ? start.header().shifted() : start.header();
    }

    /** Without a column of row numbers, unless only it could hold the amounts. */
    private static List<Integer> cellsWithValues(Header header) {
        List<Integer> cells = new ArrayList<>(header.filledCells());
        if (cells.size() > 2 && header.isIndex(cells.get(0))) {
            int next = cells.get(1);
            if (header.isUnnamed(next)
                    || header.body().hasOnlyWordsIn(next)
                    || SPEND.goesBy(header.heading(next))
                    || Schemas.MULTIPLIER.goesBy(header.heading(next))) {
                cells.remove(0);
            }
        }
        return cells;
    }

    private static boolean hasRowPerItem(Header header, List<Integer> cells) {
        return cells.size() > 2
                && header.body().hasOnlyWordsIn(cells.get(0))
                && cells.stream().skip(1).map(header::heading).allMatch(NumberText::isNumber);
    }

    private static Field outcome(TableStart start, Header header) {
        return Stream.of(Schemas.Y, OUTCOME, MEAN)
                .filter(field -> start.cellOf(field, header) >= 0)
                .findFirst()
                .orElse(Schemas.Y);
    }

    private static Schema rowPerPoint(TableStart start) {
        Header header = start.header();
        int multiplier = start.cellOf(Schemas.MULTIPLIER, header);
        boolean relative = start.cellOf(Schemas.X, header) < 0 && multiplier >= 0;
        List<Field> fields = new ArrayList<>(List.of(Schemas.NAME));
        if (!relative) {
            fields.add(Schemas.X);
        }
        fields.add(outcome(start, header));
        if (relative || (multiplier >= 0 && !header.body().hasOnlyWordsIn(multiplier))) {
            fields.add(new Field(Schemas.MULTIPLIER.key(), true, relative, Schemas.MULTIPLIER.synonyms()));
        }
        int metric = start.cellOf(METRIC, header);
        if (metric >= 0
                && header.body().column(metric).stream().anyMatch(text -> text.matches("(?i)mean|median|ci_(lo|hi)"))) {
            fields.add(METRIC);
        }
        return new Schema("points", Schema.Form.HEADED, fields, true);
    }

    private static Layout columnPerItem(TableStart start, Header header, List<Integer> cells) {
        int first = cells.get(0);
        String key = "multiplier";
        int amounts = start.cellOf(Schemas.MULTIPLIER, header);
        if (amounts < 0) {
            key = "x";
            // The first column wins, since a channel may be called X.
            boolean leads =
                    !start.isAskedFor(Schemas.X) && (header.isUnnamed(first) || SPEND.goesBy(header.heading(first)));
            amounts = leads ? first : start.cellOf(Schemas.X, header);
            if (leads && header.isUnnamed(first)) {
                key = LEVEL;
            }
        }
        if (amounts < 0) {
            throw start.fault(
                    header.line(),
                    "looks like a column per item, but no column is headed spend or multiplier; give "
                            + UnusedColumns.flag("x", header.heading(first)) + " if that is the spend, or "
                            + UnusedColumns.flag("multiplier", header.heading(first)));
        }
        // Beside "spend", "spend_tv" is a channel. Beside "spend_web", it is a second column of amounts.
        Field repeated =
                SPEND.goesBy(header.heading(amounts)) && !Schemas.X.goesBy(header.heading(amounts)) ? SPEND : Schemas.X;
        List<Integer> curves = new ArrayList<>();
        for (int cell : start.withoutTotals(header, cells)) {
            if (cell != amounts && !header.isUnnamed(cell) && !header.body().hasOnlyWordsIn(cell)) {
                if (repeated.goesBy(header.heading(cell))
                        && header.heading(cell).length() > 1) {
                    throw start.fault(
                            header.line(),
                            "columns " + (amounts + 1) + " and " + (cell + 1)
                                    + " both hold amounts; write one row per point, with name, x and y");
                }
                curves.add(cell);
            }
        }
        if (curves.isEmpty()) {
            throw start.fault(header.line(), "no column of numbers is headed by an item's name");
        }
        return header.layout(List.of(new Binding(amounts, key, header.heading(amounts), true, true)), curves);
    }
}
