package org.subascent.io.input;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.Header;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Labels;
import org.subascent.io.table.Layout;
import org.subascent.io.table.Messages;
import org.subascent.io.table.NumberText;
import org.subascent.io.table.Schema.Field;
import org.subascent.io.table.Setting;
import org.subascent.io.table.Table;
import org.subascent.io.table.TableStart;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Model;

/**
 * Catches items that get the default straight line where it can hardly be meant. In a sum problem whose curves stand in
 * columns that are not read, the first item would take the whole budget. Among sites, one would be opened twice.
 */
final class MissingCurves {
    private static final List<Field> PARAMETERS = List.of(Schemas.HEIGHT, Schemas.SCALE, Schemas.SHAPE);
    private static final Field MEAN = Field.number("mean", false, "median estimate");
    private static final Field SPREAD =
            Field.number("sd", false, "std stddev stderr hdi* eti* rhat ess* mcse* neff cilo* cihi*");
    private static final String CONVERT =
            "; write one row per item with curve, height, scale and shape, as docs/importing.md shows";
    private static final int MOST_HEADINGS = 6;

    private MissingCurves() {}

    /** The table's layout, if it may be solved as it reads. */
    static Layout check(TableStart start, Settings settings, Supplier<Layout> found) {
        Header header = start.header();
        boolean named = start.cellOf(Schemas.CURVE, header) >= 0 || settings.defaultFor("curve") != null;
        boolean fitted = PARAMETERS.stream().anyMatch(field -> start.cellOf(field, header) >= 0);
        Setting usual = settings.defaultFor("curve");
        // Any other curve's name says little without its parameters.
        boolean described = fitted
                || (usual != null && usual.text().strip().equalsIgnoreCase("linear"))
                || PARAMETERS.stream().anyMatch(field -> settings.defaultFor(field.key()) != null);
        if (!fitted && PointsLayout.looksLikeCurves(start)) {
            throw new InputException(start.name()
                    + ": looks like the points of response curves, not a table of items; give it as --points");
        }
        if (!fitted
                && start.cellOf(MEAN, header) >= 0
                && start.cellOf(SPREAD, header) >= 0
                && settings.defaultFor("height") == null) {
            throw new InputException(
                    start.name() + ": looks like a posterior summary, which does not say how any item responds"
                            + CONVERT + ", or if each mean is a return per unit, give "
                            + UnusedColumns.flag("height", header.heading(start.cellOf(MEAN, header))));
        }
        Layout layout = found.get();
        Map<String, String> meanings = UnusedColumns.meanings(Schemas.ITEMS, layout);
        meanings.keySet().removeIf(key -> settings.defaultFor(key) != null);
        boolean curved = meanings.containsKey("scale") || meanings.containsKey("shape");
        boolean scaled = UnusedColumns.hasScaledParameters(layout) && settings.defaultFor("scale") == null;
        if ((!described && layout.unused().stream().anyMatch(cell -> mayHoldCurves(layout.header(), cell)))
                || (!fitted && (curved || scaled || meanings.containsKey("height")))
                || (!named && curved)) {
            throw new InputException(start.name() + ": "
                    + (named || described
                            ? "the items' curves are not fully read"
                            : "nothing says how any item responds")
                    + ", and " + unused(layout) + " not used" + advice(layout, meanings, named));
        }
        return layout;
    }

    /** The items are taken for sites under the facility model, and wherever the links are distances. */
    static void warnOfSites(
            Model.Kind kind, Items items, @Nullable Table table, Settings settings, Consumer<String> warnings) {
        boolean sites = kind == Model.Kind.FACILITY
                || (settings.get("radius") != null && kind != Model.Kind.SUM && kind != Model.Kind.LOGDET);
        if (!sites || settings.defaultFor("curve") != null) {
            return;
        }
        Labels named = table != null && table.has("curve") ? table.names("curve") : null;
        for (int item = 0; item < items.size(); item++) {
            boolean unnamed =
                    items.curve(item) == Curve.LINEAR && (named == null || NumberText.isAbsent(named.text(item)));
            // With a max of 1 and equal costs, a straight line gains nothing from opening a site in part.
            boolean whole = items.max(item) <= 1 && (items.increment(item) > 0 || items.cost(item) == 1);
            if (unnamed && !whole) {
                warnings.accept("item " + Messages.quote(items.name(item)) + " has no curve, so it may be opened "
                        + (items.max(item) > 1 ? "twice" : "in part")
                        + "; give --default curve=threshold if each site is open or closed,"
                        + " or --default curve=linear if amounts are meant");
                return;
            }
        }
    }

    /** Plain words, such as an owner or a region, cannot. */
    private static boolean mayHoldCurves(Header header, int cell) {
        return header.body().column(cell).stream()
                // A quote left open swallows later rows, and is reported as such when they are read.
                .filter(text -> !text.contains("\n"))
                .anyMatch(text -> text.chars().anyMatch(Character::isDigit)
                        || Stream.of(Curve.values())
                                .anyMatch(curve -> curve.toString().equalsIgnoreCase(text)));
    }

    private static String unused(Layout layout) {
        List<Integer> cells = layout.unused();
        return cells.stream()
                        .limit(MOST_HEADINGS)
                        .map(cell -> layout.header().isUnnamed(cell)
                                ? "column " + (cell + 1)
                                : Messages.quote(layout.header().heading(cell)))
                        .collect(Collectors.joining(", "))
                + (cells.size() > MOST_HEADINGS ? " and more are" : cells.size() > 1 ? " are" : " is");
    }

    private static String advice(Layout layout, Map<String, String> meanings, boolean named) {
        if (UnusedColumns.hasScaledParameters(layout)) {
            return "; they look like parameters fitted on scaled data" + CONVERT;
        }
        List<String> keys = PARAMETERS.stream()
                .map(Field::key)
                .filter(meanings::containsKey)
                .toList();
        List<String> names = layout.header().body().column(layout.cellOf("name"));
        if (new HashSet<>(names).size() < names.size()) {
            return "; its names repeat, as in a list of parameters" + CONVERT;
        }
        if (keys.isEmpty()) {
            return "; name the curves' columns with --column height=HEADING (also scale, shape and curve), or give"
                    + (named
                            ? " --default height=1 if all items respond alike"
                            : " --default curve=linear if every item returns 1 per unit");
        }
        String flags = meanings.entrySet().stream()
                .filter(meaning -> !meaning.getKey().equals("current"))
                .map(meaning -> UnusedColumns.flag(meaning.getKey(), meaning.getValue()))
                .collect(Collectors.joining(" "));
        String otherwise = " (or --default " + keys.get(0) + "=1 if that is not so)";
        if (named) {
            return "; if they are the curves' parameters, give " + flags + otherwise;
        }
        if (keys.contains("scale") || (keys.contains("shape") && layout.has("scale"))) {
            return "; it looks like a table of Hill curves, so give --default curve=hill " + flags;
        }
        return keys.contains("shape")
                ? "; it looks like a table of power curves, so give --default curve=power " + flags
                : "; it looks like a table of returns, so give " + flags
                        + ", with --default curve=threshold if each item is all or nothing";
    }
}
