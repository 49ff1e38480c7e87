package org.subascent.io.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.io.input.Selection.Condition;
import org.subascent.io.input.Selection.Use;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Labels;
import org.subascent.io.table.Layout;
import org.subascent.io.table.Layout.Binding;
import org.subascent.io.table.Messages;
import org.subascent.io.table.NameIndex;
import org.subascent.io.table.Table;
import org.subascent.model.Figures;
import org.subascent.problem.Constraint;

/** Turns the rules into constraints over the items that they pick. */
final class ConstraintsAssembler {
    /** The nearest text is looked for among this many. */
    private static final int MOST_COMPARED = 100_000;

    private final @Nullable Table table;
    private final ItemNames itemNames;
    private final Consumer<String> warnings;
    private final ItemGroup all;
    private final Map<Integer, Labels> texts = new HashMap<>();
    private final Map<Integer, double[]> uses = new HashMap<>();
    private final Set<Integer> warnedOfBlanks = new HashSet<>();

    private ConstraintsAssembler(@Nullable Table table, ItemNames itemNames, Consumer<String> warnings) {
        this.table = table;
        this.itemNames = itemNames;
        this.warnings = warnings;
        all = ItemGroup.ofAll(itemNames.size());
    }

    /** The items table's layout, with the columns that the rules name read too. */
    static Layout withColumnsOf(List<ConstraintRule> rules, String file, Layout layout) {
        ItemColumns columns = new ItemColumns(file, layout);
        Map<String, Binding> own = new LinkedHashMap<>();
        for (ConstraintRule rule : rules) {
            Selection selection = Selection.of(rule, columns);
            selection.conditions().forEach(condition -> bind(own, condition.cell(), condition.heading(), false));
            if (selection.use().cell() >= 0) {
                bind(own, selection.use().cell(), selection.use().name(), true);
            }
        }
        return layout.with(List.copyOf(own.values()));
    }

    private static void bind(Map<String, Binding> own, int cell, String heading, boolean numeric) {
        own.computeIfAbsent(Layout.ownKey(cell, numeric), key -> new Binding(cell, key, heading, numeric, false));
    }

    /** Call once every table has named its items. The table must have been read {@link #withColumnsOf} the rules. */
    static List<Constraint> build(
            List<ConstraintRule> rules, @Nullable Table items, ItemNames itemNames, Consumer<String> warnings) {
        if (rules.isEmpty()) {
            return List.of();
        }
        ConstraintsAssembler assembler = new ConstraintsAssembler(items, itemNames, warnings);
        ItemColumns columns = items == null ? new ItemColumns() : new ItemColumns(items.name(), items.layout());
        List<Constraint> constraints = new ArrayList<>();
        for (ConstraintRule rule : rules) {
            Selection selection = Selection.of(rule, columns);
            for (ItemGroup group : assembler.groups(rule, selection.conditions())) {
                constraints.add(assembler.constraint(rule, selection, group.items()));
            }
        }
        return constraints;
    }

    /** The fixed texts go first, so that only their items are split. */
    private List<ItemGroup> groups(ConstraintRule rule, List<Condition> conditions) {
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
                            .fault(Messages.quote(rule.where().text().strip()) + " matches no item, since "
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
                            + "=* puts such items in no group");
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
                .fault("no item " + (elsewhere ? "that meets the conditions before it " : "") + "has "
                        + Messages.quote(condition.text()) + " as its " + Messages.shorten(condition.heading())
                        + "; the nearest is " + Messages.quote(Messages.nearest(condition.text(), present)));
    }

    private Constraint constraint(ConstraintRule rule, Selection selection, int[] members) {
        Constraint.Builder builder = rule.range().addTo(Constraint.over(name(rule, selection, members[0]), members));
        Use use = selection.use();
        if (use.cell() >= 0) {
            double[] column = uses.computeIfAbsent(use.cell(), this::checkedUses);
            builder.use(Arrays.stream(members).mapToDouble(item -> column[item]).toArray());
        } else if (!use.isCost()) {
            builder.use(use.each());
        }
        return builder.build();
    }

    /** What {@code --constraint} would take before the limit, unless the user has named it. */
    private String name(ConstraintRule rule, Selection selection, int member) {
        boolean labelled = !rule.label().isEmpty();
        String picks = selection.conditions().stream()
                .filter(condition -> !labelled || condition.isEach())
                .map(condition -> condition.heading() + "=" + texts(condition).text(member))
                .collect(Collectors.joining("&"));
        if (labelled) {
            return picks.isEmpty() ? rule.label() : rule.label() + ": " + picks;
        }
        Use use = selection.use();
        return picks.isEmpty() ? use.name() : use.isCost() ? picks : use.name() + "&" + picks;
    }

    private Labels texts(Condition condition) {
        return texts.computeIfAbsent(
                condition.cell(),
                cell -> table != null
                        ? table.takeNames(Layout.ownKey(cell, false))
                        : new Labels(NameIndex.of(itemNames.names()), all.items()));
    }

    private double[] checkedUses(int cell) {
        if (table == null) {
            throw new InputException("a constraint's use must be a column of numbers, but there is no items table");
        }
        String key = Layout.ownKey(cell, true);
        double[] values = table.takeNumbers(key);
        int[] blanks = IntStream.range(0, values.length)
                .filter(item -> Double.isNaN(values[item]))
                .toArray();
        Arrays.stream(blanks).forEach(item -> values[item] = 0);
        for (int item = 0; item < values.length; item++) {
            if (!(values[item] >= 0 && Double.isFinite(values[item]))) {
                throw table.fault(
                        item,
                        key,
                        "a constraint's use must be a finite number, 0 or more, but is " + Figures.of(values[item]));
            }
        }
        if (blanks.length > 0) {
            warnings.accept(table.place(blanks[0], key) + ": has no value, so it is taken as 0"
                    + (blanks.length > 1 ? ", as on " + Messages.count(blanks.length - 1, "more row") : ""));
        }
        return values;
    }
}
