package org.subascent.io.input;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.subascent.io.table.Header;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Layout;
import org.subascent.io.table.Messages;
import org.subascent.io.table.Schema.Field;
import org.subascent.io.table.Setting;
import org.subascent.io.table.TableStart;
import org.subascent.problem.Curve;

/**
 * Refuses the items of a sum problem when their curves stand in columns that would not be read. Every item would get the
 * same straight line, and the first would take the whole budget.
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
