package org.subascent.io.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.Messages;
import org.subascent.io.table.NumberText;
import org.subascent.io.table.Setting;

/** What a rule says of the columns: which items and periods it picks, and what a unit of each uses. */
record Selection(List<Condition> conditions, Use use) {
    /** The columns that a rule may name. Those of the periods are null if there are no periods. */
    record Columns(NamedColumns items, @Nullable NamedColumns periods) {
        static Columns of(NamedColumns items, @Nullable PeriodsTable periods) {
            return new Columns(items, periods == null ? null : NamedColumns.of(Schemas.PERIODS, periods.table()));
        }

        boolean has(String name) {
            return items.has(name) || periodsHave(name);
        }

        boolean periodsHave(String name) {
            return periods != null && periods.has(name);
        }

        /** The one table that has the column. */
        NamedColumns holding(String name, Setting origin) {
            if (periods == null) {
                return items;
            }
            if (items.has(name) == periods.has(name)) {
                throw origin.fault(
                        items.has(name)
                                ? "the items and the periods both have a column " + Messages.quote(name)
                                        + "; rename one"
                                : items.unknown(name) + " (and " + periods.unknown(name) + ")");
            }
            return items.has(name) ? items : periods;
        }
    }

    /** The items or periods with this text in this cell; for {@code *}, those with each text in turn. */
    record Condition(boolean ofPeriods, int cell, String heading, String text) {
        boolean isEach() {
            return text.equals("*");
        }
    }

    /** A column, the same number for all, or with neither the items' cost. */
    record Use(String name, int cell, double each) {
        static final Use COST = new Use("cost", -1, Double.NaN);

        boolean isCost() {
            return cell < 0 && Double.isNaN(each);
        }
    }

    private static final Set<String> WORDS_FOR_COST = Set.of("", "cost", "spend");

    static Selection of(ConstraintRule rule, Columns columns) {
        Setting where = rule.where();
        List<String> parts = new ArrayList<>(List.of(where.text().split("&", -1)));
        Setting given = rule.use();
        Setting use = given == null ? new Setting(takeUse(parts, columns), where.origin(), null) : given;
        Selection selection = new Selection(
                rejoined(parts).stream()
                        .map(part -> condition(part, where, columns))
                        .toList(),
                use(use, columns));
        if (rule.range().hasShare() && !selection.use.isCost()) {
            throw use.fault("a share of the budget limits spend; give the limit on "
                    + Messages.quote(selection.use.name()) + " as an amount");
        }
        return selection;
    }

    List<Condition> conditions(boolean ofPeriods) {
        return conditions.stream().filter(each -> each.ofPeriods() == ofPeriods).toList();
    }

    /** In a flag, the use stands alone, or before or after the conditions. */
    private static String takeUse(List<String> parts, Columns columns) {
        String whole = String.join("&", parts);
        if (!whole.contains("=")) {
            parts.clear();
            return whole;
        }
        String first = parts.get(0).strip();
        String last = parts.get(parts.size() - 1).strip();
        if (!first.contains("=")
                && !columns.has(whole.substring(0, whole.indexOf('=')).strip())) {
            return parts.remove(0);
        }
        return !last.contains("=") && (columns.has(last) || last.equalsIgnoreCase("cost"))
                ? parts.remove(parts.size() - 1)
                : "";
    }

    /** An & joins conditions only where another = follows it, so that R&D is a text. */
    private static List<String> rejoined(List<String> parts) {
        List<String> joined = new ArrayList<>();
        for (String part : parts) {
            int last = joined.size() - 1;
            if (last < 0 || (part.contains("=") && joined.get(last).contains("="))) {
                joined.add(part);
            } else {
                joined.set(last, joined.get(last) + "&" + part);
            }
        }
        joined.removeIf(String::isBlank);
        return joined;
    }

    private static Condition condition(String part, Setting where, Columns columns) {
        int equals = part.indexOf('=');
        String column = part.substring(0, Math.max(0, equals)).strip();
        boolean compares = column.matches("(?s).*[!<>]") && !columns.has(column);
        if (column.isEmpty() || compares) {
            throw where.fault(Messages.quote(part.strip()) + " is not of the form COLUMN=TEXT or COLUMN=*"
                    + (equals < 0 && columns.has(part.strip())
                            ? "; write " + Messages.shorten(part.strip())
                                    + "=* for each of its texts, or give it as the use"
                            : ""));
        }
        NamedColumns table = columns.holding(column, where);
        int cell = table.require(column, where);
        String heading = table.heading(cell);
        return new Condition(
                !table.equals(columns.items()),
                cell,
                heading.isEmpty() ? column : heading,
                part.substring(equals + 1).strip());
    }

    private static Use use(Setting setting, Columns both) {
        NamedColumns columns = both.items();
        String name = setting.text().strip();
        if (name.equalsIgnoreCase("cost")
                || (!columns.has(name) && WORDS_FOR_COST.contains(name.toLowerCase(Locale.ROOT)))) {
            return Use.COST;
        }
        if (!columns.has(name) && NumberText.isNumber(name)) {
            double each = setting.number();
            if (!(each >= 0 && Double.isFinite(each))) {
                throw setting.fault("a use must be a finite number, 0 or more, but is " + name);
            }
            return new Use(name, -1, each);
        }
        if (!columns.has(name) && both.periodsHave(name)) {
            throw setting.fault(
                    Messages.quote(name) + " is a column of the periods, but a use is one of the items; write "
                            + Messages.shorten(name) + "=* to limit the spend for each of its texts");
        }
        int cell = columns.require(name, setting);
        return cell == columns.cellOf("cost") ? Use.COST : new Use(columns.heading(cell), cell, Double.NaN);
    }
}
