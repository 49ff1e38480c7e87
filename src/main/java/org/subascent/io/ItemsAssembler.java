package org.subascent.io;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;

/** Joins the items, points and draws tables and the defaults into {@link Items}. */
final class ItemsAssembler {
    private final @Nullable Table items;
    private final @Nullable Table points;
    private final @Nullable Table draws;
    private final @Nullable RowGroups pointRows;
    private final @Nullable RowGroups drawRows;
    private final Roster roster;
    private final Settings settings;
    private final Places places;

    ItemsAssembler(Tables tables, Roster roster, Settings settings, Places places) {
        this.roster = roster;
        this.settings = settings;
        this.places = places;
        items = tables.get("items");
        points = tables.get("points");
        draws = tables.get("draws");
        pointRows = group("points", points);
        drawRows = group("draws", draws);
        if (items != null) {
            Locator locator = items.locator;
            places.add("items", place -> locator.place(place.row(), place.column()));
        }
    }

    /** Call once every table has named its items. */
    Items build() {
        String[] names = roster.names().toArray(new String[0]);
        places.setItemNames(Arrays.asList(names));
        Items.Builder builder = Items.named(names)
                .curve(curves())
                .min(column("min", 0))
                .max(column("max", Double.POSITIVE_INFINITY))
                .cost(column("cost", 1))
                .height(column("height", 1))
                .scale(column("scale", 1))
                .shape(column("shape", 1))
                .offset(column("offset", 0))
                .increment(column("increment", 0));
        addCurrent(builder);
        if (points != null && pointRows != null) {
            addPoints(builder, points, pointRows);
        }
        if (draws != null && drawRows != null) {
            addDraws(builder, draws, drawRows);
        }
        return builder.build();
    }

    private @Nullable RowGroups group(String name, @Nullable Table table) {
        if (table == null) {
            return null;
        }
        RowGroups groups = new RowGroups(table, roster);
        places.add(name, groups.finder(table.locator));
        return groups;
    }

    /** One value per item, or a single one for all. */
    private double[] column(String key, double usual) {
        double[] values = items != null && items.has(key) ? items.takeNumbers(key) : new double[] {Double.NaN};
        return places.fill(key, values, settings.defaultFor(key), usual);
    }

    /** An empty cell beside filled ones means that nothing is spent on the item today. */
    private void addCurrent(Items.Builder builder) {
        double[] current = column("current", Double.NaN);
        if (!Arrays.stream(current).allMatch(Double::isNaN)) {
            builder.current(
                    Arrays.stream(current).map(x -> Double.isNaN(x) ? 0 : x).toArray());
        }
    }

    private Curve[] curves() {
        List<Curve> known = List.of(Curve.values());
        Setting setting = settings.defaultFor("curve");
        Curve usual = setting == null ? Curve.LINEAR : setting.oneOf(known);
        Curve[] curves = new Curve[roster.size()];
        for (int i = 0; i < curves.length; i++) {
            curves[i] = pointRows != null && pointRows.count(i) > 0 ? Curve.TABLE : usual;
        }
        if (items != null && items.has("curve")) {
            NameColumn.Values column = items.takeNames("curve");
            @Nullable Curve[] named = new Curve[column.names.size()];
            for (int k = 0; k < named.length; k++) {
                String text = column.names.get(k);
                if (!NumberText.isAbsent(text)) {
                    named[k] = new Setting(text, items.locator.place(column.firstRowOf(k), "curve"), null).oneOf(known);
                }
            }
            for (int i = 0; i < curves.length; i++) {
                curves[i] = Objects.requireNonNullElse(named[column.numbers[i]], curves[i]);
            }
        }
        return curves;
    }

    private void addPoints(Items.Builder builder, Table table, RowGroups rows) {
        double[] x = table.takeNumbers("x");
        double[] y = table.takeNumbers("y");
        for (int i = 0; i < roster.size(); i++) {
            if (rows.count(i) > 0) {
                builder.points(i, rows.values(i, x, Double.NaN), rows.values(i, y, Double.NaN));
            }
        }
    }

    private void addDraws(Items.Builder builder, Table table, RowGroups rows) {
        if (table.numberColumnCount() == 0) {
            throw new InputException(table.locator.name() + ": draws need a height, scale or shape column");
        }
        // Built first, so that a bad value that a draw inherits is reported in the items table.
        Items own = builder.build();
        double[] height = table.takeNumbers("height");
        double[] scale = table.takeNumbers("scale");
        double[] shape = table.takeNumbers("shape");
        for (int i = 0; i < roster.size(); i++) {
            if (rows.count(i) > 0) {
                builder.draws(
                        i,
                        rows.values(i, height, own.height(i)),
                        rows.values(i, scale, own.scale(i)),
                        rows.values(i, shape, own.shape(i)));
            }
        }
    }
}
