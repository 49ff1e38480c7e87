package org.subascent.io.input;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Labels;
import org.subascent.io.table.NumberText;
import org.subascent.io.table.Setting;
import org.subascent.io.table.Table;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Model;

/** Joins the items, points and draws tables and the defaults into {@link Items}. */
final class ItemsAssembler {
    private static final Set<Curve> SHAPED = EnumSet.of(Curve.POWER, Curve.HILL, Curve.LOGISTIC, Curve.EXPONENTIAL);
    private static final List<String> AMOUNTS =
            List.of("min", "max", "increment", "current", "min spend", "max spend", "current spend");

    private final @Nullable Table items;
    private final @Nullable PointsAssembler points;
    private final @Nullable RowGroups draws;
    private final ItemNames itemNames;
    private final Settings settings;
    private final ValueOrigins origins;
    private final Consumer<String> warnings;

    ItemsAssembler(
            ProblemTables tables,
            ItemNames itemNames,
            Settings settings,
            ValueOrigins origins,
            Consumer<String> warnings) {
        this.itemNames = itemNames;
        this.settings = settings;
        this.origins = origins;
        this.warnings = warnings;
        Table itemsTable = tables.get("items");
        Table pointsTable = tables.get("points");
        Table drawsTable = tables.get("draws");
        items = itemsTable;
        points = pointsTable == null ? null : new PointsAssembler(pointsTable, itemNames, origins);
        draws = drawsTable == null ? null : new RowGroups(drawsTable, itemNames);
        if (draws != null) {
            origins.add("draws", draws.finder());
        }
    }

    /** Call once every table has named its items. */
    Items build() {
        List<String> names = itemNames.names();
        origins.setItemNames(names.size(), names::get);
        Curve[] curves = curves();
        if (items != null) {
            warnOfSlips(items, curves);
        }
        double[] costs = column("cost", 1);
        IntToDoubleFunction cost = item -> costs[costs.length == 1 ? 0 : item];
        if (items != null) {
            MoneyColumns.warnOfTwoPlans(items, cost, warnings);
            origins.add("items", finder(items, cost));
        }
        StringBuilder buffer = new StringBuilder();
        Items.Builder builder = Items.named(
                        names.size(), item -> itemNames.index().get(item, buffer))
                .curve(curves)
                .min(amounts("min", 0, cost))
                .max(amounts("max", Double.POSITIVE_INFINITY, cost))
                .cost(costs)
                .height(column("height", 1))
                .scale(column("scale", 1))
                .shape(column("shape", 1))
                .offset(column("offset", 0))
                .increment(column("increment", 0));
        double[] current = current(cost);
        if (!Arrays.stream(current).allMatch(Double::isNaN)) {
            // An empty cell beside filled ones means that nothing is spent on the item today.
            builder.current(
                    Arrays.stream(current).map(x -> Double.isNaN(x) ? 0 : x).toArray());
        }
        if (points != null) {
            points.addTo(builder, names, item -> current[current.length == 1 ? 0 : item]);
        }
        if (draws != null) {
            addDraws(builder, draws);
        }
        Items built = builder.build();
        // The origins outlive the reading, and must not keep the index of names.
        origins.setItemNames(built.size(), built::name);
        return built;
    }

    /** Call with the items that were built. */
    void warnOfSites(Model.Kind kind, Items built) {
        MissingCurves.warnOfSites(kind, built, items, settings, warnings);
    }

    /** Static, since the origins must not keep the assembler, nor the costs where no money is divided by them. */
    private static ValueOrigins.Finder finder(Table table, IntToDoubleFunction cost) {
        if (AMOUNTS.stream().map(MoneyColumns::of).noneMatch(table::has)) {
            return place -> table.place(place.row(), place.column());
        }
        return place -> MoneyColumns.place(table, place.row(), place.column(), cost.applyAsDouble(place.row()));
    }

    /** A column that may also be given as money. The table then keeps both, for a calendar that has other costs. */
    private double[] amounts(String key, double usual, IntToDoubleFunction cost) {
        Table table = items;
        if (table == null || !table.has(MoneyColumns.of(key))) {
            return column(key, usual);
        }
        double[] values = new double[table.size()];
        Arrays.setAll(values, item -> MoneyColumns.amount(table, item, key, cost.applyAsDouble(item)));
        return origins.fill(key, values, settings.defaultFor(key), usual);
    }

    /** One value per item, or a single one for all. */
    private double[] column(String key, double usual) {
        double[] values = items != null && items.has(key) ? items.takeNumbers(key) : new double[] {Double.NaN};
        return origins.fill(key, values, settings.defaultFor(key), usual);
    }

    /** NaN where neither the items nor the points tell it. */
    private double[] current(IntToDoubleFunction cost) {
        double[] given = amounts("current", Double.NaN, cost);
        PointsAssembler curves = points;
        if (curves == null || !curves.tellsCurrent()) {
            return given;
        }
        return IntStream.range(0, itemNames.size())
                .mapToDouble(item -> {
                    double own = given[given.length == 1 ? 0 : item];
                    return Double.isNaN(own) ? curves.current(item) : own;
                })
                .toArray();
    }

    private Curve[] curves() {
        List<Curve> known = List.of(Curve.values());
        Setting setting = settings.defaultFor("curve");
        Curve usual = setting == null ? Curve.LINEAR : setting.oneOf(known);
        Curve[] curves = new Curve[itemNames.size()];
        for (int i = 0; i < curves.length; i++) {
            curves[i] = points != null && points.has(i) ? Curve.TABLE : usual;
        }
        if (items != null && items.has("curve")) {
            Labels column = items.names("curve");
            @Nullable Curve[] named = new Curve[column.names.size()];
            for (int k = 0; k < named.length; k++) {
                String text = column.names.get(k);
                if (!NumberText.isAbsent(text)) {
                    named[k] = new Setting(text, items.place(column.firstRowOf(k), "curve"), null).oneOf(known);
                }
            }
            for (int i = 0; i < curves.length; i++) {
                curves[i] = Objects.requireNonNullElse(named[column.numbers[i]], curves[i]);
            }
        }
        return curves;
    }

    private void warnOfSlips(Table table, Curve[] curves) {
        warnOfPercentages(table, warnings);
        for (String key : List.of("cost", "height", "scale", "shape")) {
            if (table.hasBlanks(key) && settings.defaultFor(key) == null) {
                boolean drawn = draws != null && draws.table.has(key);
                BlankCells.warn(
                        table,
                        key,
                        table.numbers(key),
                        item -> needs(curves[item], key) && !(drawn && hasDraws(item)),
                        warnings);
            }
        }
        if (settings.defaultFor("curve") == null) {
            warnOfUnnamedCurves(table, curves);
        }
    }

    static void warnOfPercentages(Table table, Consumer<String> warnings) {
        for (String key : AMOUNTS) {
            if (table.hasPercentages(key)) {
                warnings.accept(table.name() + ": " + key
                        + " has percentages; 30% is read as the amount 0.3, not as a share of the budget");
            }
        }
    }

    /** A straight line is the default, but hardly meant where other items have curves or this one has a shape. */
    private void warnOfUnnamedCurves(Table table, Curve[] curves) {
        Labels named = table.has("curve") ? table.names("curve") : null;
        if (named != null && named.names.first(named.names.size()).stream().noneMatch(NumberText::isAbsent)) {
            return;
        }
        boolean othersCurved = Arrays.stream(curves).anyMatch(curve -> curve != Curve.LINEAR);
        double[] shapes = table.has("shape") ? table.numbers("shape") : null;
        for (int item = 0; item < curves.length && (othersCurved || shapes != null); item++) {
            boolean shaped = shapes != null && !Double.isNaN(shapes[item]) && shapes[item] != 1;
            if (curves[item] == Curve.LINEAR
                    && (othersCurved || shaped)
                    && (named == null || NumberText.isAbsent(named.text(item)))) {
                warnings.accept(
                        table.place(item, "curve") + ": has no " + (points == null ? "curve" : "curve and no points")
                                + ", so it is a straight line" + (shaped ? " and its shape is not used" : "")
                                + "; name the curve, or give one for all, as in --default curve=hill");
                return;
            }
        }
    }

    /** Whether 1 is unlikely to be meant. A table's points carry their own units, and a straight line has only a slope. */
    private static boolean needs(Curve curve, String key) {
        return switch (key) {
            case "height" -> curve != Curve.TABLE;
            case "scale" -> curve != Curve.TABLE && curve != Curve.LINEAR;
            case "shape" -> SHAPED.contains(curve);
            default -> true;
        };
    }

    private boolean hasDraws(int item) {
        return draws != null && draws.count(item) > 0;
    }

    private void addDraws(Items.Builder builder, RowGroups rows) {
        Table table = rows.table;
        if (!table.has("height") && !table.has("scale") && !table.has("shape")) {
            throw new InputException(table.name() + ": draws need a height, scale or shape column");
        }
        // Built first, so that a bad value that a draw inherits is reported in the items table.
        Items own = builder.build();
        double[] height = drawn(rows, own, "height");
        double[] scale = drawn(rows, own, "scale");
        double[] shape = drawn(rows, own, "shape");
        for (int i = 0; i < itemNames.size(); i++) {
            if (rows.count(i) > 0) {
                builder.draws(
                        i,
                        rows.values(i, height, own.height(i)),
                        rows.values(i, scale, own.scale(i)),
                        rows.values(i, shape, own.shape(i)));
            }
        }
    }

    private double[] drawn(RowGroups rows, Items own, String key) {
        double[] values = rows.table.takeNumbers(key);
        BlankCells.warn(
                rows.table,
                key,
                values,
                row -> needs(own.curve(rows.itemOf(row)), key) && origins.isUnset(key, rows.itemOf(row)),
                warnings);
        return values;
    }
}
