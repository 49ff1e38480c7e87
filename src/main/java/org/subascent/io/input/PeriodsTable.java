package org.subascent.io.input;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Layout;
import org.subascent.io.table.Layout.Binding;
import org.subascent.io.table.Messages;
import org.subascent.io.table.NameIndex;
import org.subascent.io.table.Schema;
import org.subascent.io.table.Schema.Field;
import org.subascent.io.table.Setting;
import org.subascent.io.table.Table;
import org.subascent.io.table.TableStart;
import org.subascent.problem.Periods;

/** The periods in their order, from a table or from a count. */
final class PeriodsTable {
    /** Beside a week or a date these are the user's own columns, and alone they name the periods. */
    private static final Field LONG_PERIOD = Field.text("period", true, "month quarter year");

    private final @Nullable Table table;
    private final NameIndex names;
    private final String origin;

    PeriodsTable(Setting count) {
        table = null;
        origin = count.origin();
        names = NameIndex.numbered(PeriodKeys.wholeNumber(count, 1));
    }

    PeriodsTable(Table table, Consumer<String> warnings) {
        if (table.size() > Periods.MOST) {
            throw table.fault(Periods.MOST, "period", "is past the limit of " + Messages.count(Periods.MOST, "period"));
        }
        this.table = table;
        origin = table.name();
        names = table.takeUniqueNames("period");
        if (table.has("season")) {
            BlankCells.warn(table, "season", table.numbers("season"), row -> true, warnings);
        }
        if (names.size() > 2
                && IntStream.range(1, names.size()).allMatch(t -> isEarlier(names.get(t), names.get(t - 1)))) {
            warnings.accept(origin + ": the periods run from " + Messages.quote(names.get(0)) + " down to "
                    + Messages.quote(names.get(names.size() - 1))
                    + ", and are taken in that order; if the latest is first, turn the table round");
        }
    }

    /** Known only of whole numbers and of dates that start with the year. */
    private static boolean isEarlier(String one, String other) {
        String form = "\\d+|\\d{4}-.*";
        return one.matches(form)
                && other.matches(form)
                && (one.length() == other.length() ? one.compareTo(other) < 0 : one.length() < other.length());
    }

    /** The layout of a table that has a column of periods. */
    static Layout layout(TableStart start, Schema schema) {
        boolean isLong = start.cellOf(Schemas.PERIOD, start.header()) < 0;
        List<Field> fields = schema.fields().stream()
                .map(field -> isLong && field.equals(Schemas.PERIOD) ? LONG_PERIOD : field)
                .toList();
        return start.layout(new Schema(schema.table(), schema.form(), fields, schema.dropsTotals()));
    }

    /** The table is short, so every column is read as text before it is known which ones the constraints name. */
    static Layout withEveryColumn(Layout layout) {
        List<Binding> all = layout.header().filledCells().stream()
                .map(cell -> new Binding(
                        cell, Layout.ownKey(cell, false), layout.header().heading(cell), false, false))
                .toList();
        return new Layout(layout.header(), layout.with(all).bindings(), layout.grid(), layout.unused());
    }

    void warnOfUnused(Set<Integer> namedByConstraints, Consumer<String> warnings) {
        if (table != null) {
            Layout layout = table.layout();
            List<Integer> unused = layout.unused().stream()
                    .filter(cell -> !namedByConstraints.contains(cell))
                    .toList();
            UnusedColumns.warn(
                    origin,
                    Schemas.PERIODS,
                    new Layout(layout.header(), layout.bindings(), layout.grid(), unused),
                    warnings);
        }
    }

    /** Null for a count. */
    @Nullable
    Table table() {
        return table;
    }

    NameIndex names() {
        return names;
    }

    /** For a message, to follow "is not". */
    String describe() {
        return table == null
                ? "a period from 1 to " + names.size()
                : "a period of " + origin + ", which runs from " + Messages.quote(names.get(0)) + " to "
                        + Messages.quote(names.get(names.size() - 1));
    }

    InputException fault(String reason) {
        return new InputException(origin + ": " + reason);
    }
}
