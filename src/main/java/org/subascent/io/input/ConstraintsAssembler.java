package org.subascent.io.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.io.input.Selection.Columns;
import org.subascent.io.input.Selection.Use;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Layout;
import org.subascent.io.table.Layout.Binding;
import org.subascent.io.table.Messages;
import org.subascent.io.table.NameIndex;
import org.subascent.io.table.Table;
import org.subascent.model.Figures;
import org.subascent.problem.Constraint;
import org.subascent.problem.Periods;
import org.subascent.problem.Problem;

/** Turns the rules into constraints over the items, and the periods, that they pick. */
final class ConstraintsAssembler {
    private final @Nullable Table table;
    private final @Nullable Periods periods;
    private final RowPicker itemPicker;
    private final RowPicker periodPicker;
    private final Consumer<String> warnings;
    private final Map<Integer, double[]> uses = new HashMap<>();

    private ConstraintsAssembler(
            ProblemTables tables, ItemNames itemNames, Problem problem, Consumer<String> warnings) {
        this.warnings = warnings;
        table = tables.get("items");
        periods = problem.model().periods().orElse(null);
        itemPicker = new RowPicker("item", table, itemNames.index(), warnings);
        PeriodsTable listed = tables.periods();
        periodPicker = listed == null
                ? new RowPicker("period", null, NameIndex.numbered(1), warnings)
                : new RowPicker("period", listed.table(), listed.names(), warnings);
    }

    /** The items table's layout, with the columns that the rules name read too. */
    static Layout withColumnsOf(
            List<ConstraintRule> rules, String file, Layout layout, @Nullable PeriodsTable periods) {
        Columns columns = Columns.of(new NamedColumns(Schemas.ITEMS_IN_PERIODS, file, layout), periods);
        Map<String, Binding> own = new LinkedHashMap<>();
        for (ConstraintRule rule : rules) {
            Selection selection = Selection.of(rule, columns);
            selection.conditions(false).forEach(condition -> bind(own, condition.cell(), condition.heading(), false));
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
            ProblemTables tables, ItemNames itemNames, Problem problem, Consumer<String> warnings) {
        PeriodsTable listed = tables.periods();
        if (tables.rules().isEmpty() && listed == null) {
            return List.of();
        }
        ConstraintsAssembler assembler = new ConstraintsAssembler(tables, itemNames, problem, warnings);
        Columns columns = Columns.of(NamedColumns.of(Schemas.ITEMS_IN_PERIODS, tables.get("items")), listed);
        List<Constraint> constraints = new ArrayList<>();
        tables.rules().forEach(rule -> assembler.add(rule, Selection.of(rule, columns), constraints));
        if (listed != null) {
            listed.warnOfUnused(assembler.periodPicker.namedCells(), warnings);
        }
        return constraints;
    }

    private void add(ConstraintRule rule, Selection selection, List<Constraint> constraints) {
        List<ItemGroup> spans = periodPicker.groups(rule, selection.conditions(true));
        for (ItemGroup group : itemPicker.groups(rule, selection.conditions(false))) {
            for (ItemGroup span : spans) {
                constraints.add(constraint(rule, selection, group.items(), span.items()));
            }
        }
    }

    private Constraint constraint(ConstraintRule rule, Selection selection, int[] items, int[] span) {
        String name = name(rule, selection, items[0], span[0]);
        Use use = selection.use();
        Constraint.Builder builder;
        if (use.isCost()) {
            builder = periods == null ? Constraint.over(name, items) : periods.constraint(name, items, span);
        } else {
            double[] each = use.cell() < 0 ? new double[] {use.each()} : usesOf(use.cell(), items);
            builder = periods == null
                    ? Constraint.over(name, items).use(each)
                    : periods.constraint(name, items, span, each);
        }
        return rule.range().addTo(builder).build();
    }

    private double[] usesOf(int cell, int[] items) {
        double[] column = uses.computeIfAbsent(cell, this::checkedUses);
        return Arrays.stream(items).mapToDouble(item -> column[item]).toArray();
    }

    /** What {@code --constraint} would take before the limit, unless the user has named it. */
    private String name(ConstraintRule rule, Selection selection, int item, int period) {
        boolean labelled = !rule.label().isEmpty();
        String picks = selection.conditions().stream()
                .filter(condition -> !labelled || condition.isEach())
                .map(condition -> condition.heading() + "="
                        + (condition.ofPeriods()
                                ? periodPicker.texts(condition).text(period)
                                : itemPicker.texts(condition).text(item)))
                .collect(Collectors.joining("&"));
        if (labelled) {
            return picks.isEmpty() ? rule.label() : rule.label() + ": " + picks;
        }
        Use use = selection.use();
        return picks.isEmpty() ? use.name() : use.isCost() ? picks : use.name() + "&" + picks;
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
