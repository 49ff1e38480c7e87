package org.subascent.io.input;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Layout;
import org.subascent.io.table.Schema;
import org.subascent.io.table.Setting;
import org.subascent.io.table.Source;
import org.subascent.io.table.Table;
import org.subascent.io.table.TableReader;
import org.subascent.io.table.TableStart;
import org.subascent.problem.Model;

/** Reads each of a problem's tables in the form that its first rows show. */
final class TableLayouts {
    private final Settings settings;
    private final Model.Kind kind;
    private final Set<String> tables;
    private final List<ConstraintRule> rules;
    private final @Nullable PeriodsTable periods;

    /** The items table is read with the columns that the rules name. */
    TableLayouts(
            Settings settings,
            Model.Kind kind,
            Set<String> tables,
            List<ConstraintRule> rules,
            @Nullable PeriodsTable periods) {
        this.periods = periods;
        this.rules = rules;
        this.settings = settings;
        this.kind = kind;
        this.tables = tables;
    }

    /** A {@link Table}, or from a NumPy file {@link NumPyLinks} or {@link NumPyFeatures}. */
    Object read(String table, Source source, Consumer<String> warnings) {
        if (source.isNumPy()) {
            return readNumPy(table, source, warnings);
        }
        Schema schema = switch (table) {
            case "items" -> itemsSchema();
            case "links" -> linksSchema();
            default -> Schemas.named(table);
        };
        return TableReader.read(
                source, schema, settings.readOptions(), start -> choose(schema, start, warnings), warnings);
    }

    private Object readNumPy(String table, Source source, Consumer<String> warnings) {
        if (!table.equals("links") && !table.equals("features")) {
            throw new InputException(source.name() + ": a NumPy file cannot give the " + table
                    + ", which need a table; it can be given as --links or --features");
        }
        Setting header = settings.get("header");
        if (header != null && header.isOn()) {
            warnings.accept(header.origin() + ": left out, since a NumPy matrix has no row of headings");
        }
        return table.equals("links")
                ? NumPyLinks.read(source, settings, warnings)
                : new NumPyFeatures(source, settings.get("featureColumns"));
    }

    private Layout choose(Schema schema, TableStart start, Consumer<String> warnings) {
        boolean itemsHoldCurves = kind == Model.Kind.SUM && !tables.contains("points") && !tables.contains("draws");
        Layout layout = switch (schema.table()) {
            case "items" -> itemsHoldCurves ? MissingCurves.check(start, settings, () -> items(start)) : items(start);
            case Settings.CONSTRAINTS -> ConstraintsTable.layout(start);
            case Settings.PERIODS -> PeriodsTable.withEveryColumn(PeriodsTable.layout(start, schema));
            case Settings.CALENDAR -> CalendarTable.layout(start);
            case "links" ->
                MatrixLayout.find(start, schema, settings, warnings)
                        .orElseGet(() -> listOfLinks(schema, start, warnings));
            case "points" -> PointsLayout.choose(start);
            default -> start.layout(schema);
        };
        // Which of the periods' columns are used is known only once the constraints have met the items.
        if (schema.form() != Schema.Form.GRID && !schema.equals(Schemas.PERIODS)) {
            UnusedColumns.warn(start.name(), schema, layout, warnings);
        }
        return layout;
    }

    private Layout items(TableStart start) {
        Layout layout = start.layout(itemsSchema());
        return rules.isEmpty() ? layout : ConstraintsAssembler.withColumnsOf(rules, start.name(), layout, periods);
    }

    private Schema itemsSchema() {
        return periods == null ? Schemas.ITEMS : Schemas.ITEMS_IN_PERIODS;
    }

    private Schema linksSchema() {
        Schema schema = settings.get("radius") == null ? Schemas.LINKS : Schemas.LINKS.with(Schemas.DISTANCE);
        // Only on request: graph tools head their weights "value".
        boolean valued =
                settings.headingFor("value") != null && !tables.contains("targets") && kind != Model.Kind.QUADRATIC;
        return valued ? schema.with(Schemas.LINKED_VALUE) : schema;
    }

    private Layout listOfLinks(Schema schema, TableStart start, Consumer<String> warnings) {
        Layout layout = start.layout(schema);
        if (settings.get("radius") != null) {
            return layout;
        }
        if (settings.isOn("unweighted")) {
            return layout.without("weight");
        }
        Distances.requireRadius(start.name(), layout, settings, warnings);
        return layout;
    }
}
