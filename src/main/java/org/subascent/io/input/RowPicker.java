package org.subascent.io.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.subascent.io.input.Selection.Condition;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Labels;
import org.subascent.io.table.Layout;
import org.subascent.io.table.Messages;
import org.subascent.io.table.NameIndex;
import org.subascent.io.table.Table;

/** Finds the groups of items, or of periods, that meet a rule's conditions. */
final class RowPicker {
    /** The nearest text is looked for among this many. */
    private static final int MOST_COMPARED = 100_000;

    private final String noun;
    private final @Nullable Table table;
    private final NameIndex names;
    private final Consumer<String> warnings;
    private final ItemGroup all;
    private final Map<Integer, Labels> texts = new HashMap<>();
    private final Set<Integer> warnedOfBlanks = new HashSet<>();

    /** Without a table, the names are the only column. */
    RowPicker(String noun, @Nullable Table table, NameIndex names, Consumer<String> warnings) {
        this.noun = noun;
        this.table = table;
        this.names = names;
        this.warnings = warnings;
        all = ItemGroup.ofAll(names.size());
    }

    /** The fixed texts go first, so that only their rows are split. */
    List<ItemGroup> groups(ConstraintRule rule, List<Condition> conditions) {
        ItemGroup picked = all;
        for (Condition condition : conditions) {
            if (!condition.isEach()) {
                ItemGroup among = picked;
                Labels column = texts(condition);
                picked = among.having(column, column.names.find(condition.text()));
                if (picked.items().length == 0) {
                    throw matchesNothing(rule, condition, among);
                }
            }
        }
        List<ItemGroup> groups = List.of(picked);
        for (Condition condition : conditions) {
            if (condition.isEach()) {
                groups = split(groups, condition);
                if (groups.isEmpty()) {
                    throw rule.where()
                            .fault(Messages.quote(rule.where().text().strip()) + " matches no " + noun + ", since "
                                    + Messages.quote(condition.heading()) + " is empty for all that it could pick");
                }
            }
        }
        return groups;
    }

    private List<ItemGroup> split(List<ItemGroup> groups, Condition condition) {
        Labels column = texts(condition);
        int blank = column.names.find("");
        List<ItemGroup> parts = new ArrayList<>();
        for (ItemGroup group : groups) {
            for (ItemGroup part : group.split(column)) {
                int first = part.items()[0];
                if (column.numbers[first] != blank) {
                    parts.add(part);
                } else if (warnedOfBlanks.add(condition.cell())) {
                    warnings.accept(Objects.requireNonNull(table).place(first, Layout.ownKey(condition.cell(), false))
                            + ": is empty, and " + Messages.shorten(condition.heading())
                            + "=* puts such " + noun + "s in no group");
                }
            }
        }
        return parts;
    }

    private InputException matchesNothing(ConstraintRule rule, Condition condition, ItemGroup among) {
        Labels column = texts(condition);
        List<String> present = Arrays.stream(among.items())
                .map(item -> column.numbers[item])
                .distinct()
                .limit(MOST_COMPARED)
                .mapToObj(column.names::get)
                .toList();
        boolean elsewhere = column.names.find(condition.text()) >= 0;
        return rule.where()
                .fault("no " + noun + " " + (elsewhere ? "that meets the conditions before it " : "") + "has "
                        + Messages.quote(condition.text()) + " as its " + Messages.shorten(condition.heading())
                        + "; the nearest is " + Messages.quote(Messages.nearest(condition.text(), present)));
    }

    Labels texts(Condition condition) {
        return texts.computeIfAbsent(
                condition.cell(),
                cell -> table != null ? table.takeNames(Layout.ownKey(cell, false)) : new Labels(names, all.items()));
    }

    /** The cells that a condition has named so far. */
    Set<Integer> namedCells() {
        return texts.keySet();
    }
}
