package org.subascent.io.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.subascent.io.table.Messages;
import org.subascent.io.table.NumberText;
import org.subascent.io.table.Setting;

/** What a rule says of the items' columns: which items it picks, and what a unit of each uses. */
record Selection(List<Condition> conditions, Use use) {
    /** The items with this text in this cell; for {@code *}, those with each text in turn. */
    record Condition(int cell, String heading, String text) {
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

    static Selection of(ConstraintRule rule, ItemColumns columns) {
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

    /** In a flag, the use stands alone, or before or after the conditions. */
    private static String takeUse(List<String> parts, ItemColumns columns) {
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

    private static Condition condition(String part, Setting where, ItemColumns columns) {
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
        int cell = columns.require(column, where);
        String heading = columns.heading(cell);
        return new Condition(
                cell,
                heading.isEmpty() ? column : heading,
                part.substring(equals + 1).strip());
    }

    private static Use use(Setting setting, ItemColumns columns) {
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
        int cell = columns.require(name, setting);
        return cell == columns.cellOf("cost") ? Use.COST : new Use(columns.heading(cell), cell, Double.NaN);
    }
}
