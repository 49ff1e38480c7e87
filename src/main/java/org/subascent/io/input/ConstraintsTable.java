package org.subascent.io.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.subascent.io.table.FirstRows;
import org.subascent.io.table.Header;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Layout;
import org.subascent.io.table.Messages;
import org.subascent.io.table.NumberText;
import org.subascent.io.table.Schema;
import org.subascent.io.table.Setting;
import org.subascent.io.table.Table;
import org.subascent.io.table.TableStart;

/** Reads the rows of the constraints table. */
final class ConstraintsTable {
    private static final List<String> LIMITS = List.of("min", "max", "min share", "max share");

    private ConstraintsTable() {}

    static Layout layout(TableStart start) {
        Layout layout = start.layout(Schemas.CONSTRAINTS);
        layout.unused().forEach(cell -> requireRemarks(start, layout, cell));
        if (LIMITS.stream().noneMatch(layout::has)) {
            throw start.fault(layout.header().line(), "no column is headed min, max, min share or max share");
        }
        return layout;
    }

    /** A constraint that is read in part gives a wrong plan, so only a column of remarks may go unused. */
    private static void requireRemarks(TableStart start, Layout layout, int cell) {
        Header header = layout.header();
        FirstRows body = header.body();
        String heading = header.heading(cell);
        String hint = Messages.suggestion(
                heading,
                Schemas.CONSTRAINTS.keys().stream()
                        .filter(key -> !layout.has(key))
                        .toList());
        boolean counts = Schema.plain(heading).equals("id") && body.hasRowNumbersIn(cell);
        boolean hasTerms =
                body.column(cell).stream().anyMatch(text -> NumberText.isNumber(text) || text.matches("\\S+=\\S.*"));
        if (!hint.isEmpty() || (hasTerms && !counts)) {
            throw new InputException(start.place(header.line(), cell) + ": "
                    + (heading.isEmpty() ? "has values, but no heading" : "unknown column " + Messages.quote(heading))
                    + (hint.isEmpty() ? "; the columns are " + String.join(", ", Schemas.CONSTRAINTS.keys()) : hint));
        }
    }

    static List<ConstraintRule> rules(Table table, Consumer<String> warnings) {
        List<ConstraintRule> rules = new ArrayList<>();
        int withoutLimit = 0;
        String firstWithoutLimit = "";
        for (int row = 0; row < table.size(); row++) {
            List<String> limits = limitsGiven(table, row);
            boolean limited = !limits.isEmpty();
            Setting where = cell(table, row, "where");
            Setting use = cell(table, row, "use");
            if (limited || !where.text().isEmpty() || !use.text().isEmpty()) {
                rules.add(new ConstraintRule(cell(table, row, "label").text(), where, use, range(table, row, limits)));
                firstWithoutLimit = !limited && withoutLimit++ == 0 ? where.origin() : firstWithoutLimit;
            }
        }
        if (withoutLimit > 0) {
            warnings.accept(firstWithoutLimit + ": has no min and no max, so it limits nothing"
                    + (withoutLimit > 1 ? ", as on " + Messages.count(withoutLimit - 1, "more row") : ""));
        }
        if (rules.isEmpty()) {
            warnings.accept(table.name() + ": holds no constraint");
        }
        return rules;
    }

    private static List<String> limitsGiven(Table table, int row) {
        return LIMITS.stream()
                .filter(key -> table.has(key) && !Double.isNaN(table.numbers(key)[row]))
                .toList();
    }

    /** As in a flag, 30% is a share of the budget, also under min or max. */
    private static ConstraintRule.Range range(Table table, int row, List<String> limits) {
        ConstraintRule.Range range = ConstraintRule.Range.OPEN;
        for (String key : limits) {
            range = range.with(
                    key.startsWith("min"),
                    key.endsWith("share") || table.isPercentage(row, key),
                    table.numbers(key)[row],
                    reason -> table.fault(row, key, reason));
        }
        return range;
    }

    private static Setting cell(Table table, int row, String key) {
        String text = table.has(key) ? table.names(key).text(row) : "";
        return new Setting(NumberText.isAbsent(text) ? "" : text, table.place(row, key), null);
    }
}
