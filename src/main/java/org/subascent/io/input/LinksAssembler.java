package org.subascent.io.input;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.io.numpy.SparseRows;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Labels;
import org.subascent.io.table.Messages;
import org.subascent.io.table.NameIndex;
import org.subascent.io.table.Setting;
import org.subascent.io.table.Table;
import org.subascent.io.table.TotalsRows;
import org.subascent.problem.Links;
import org.subascent.problem.Model;

/** Joins the links and targets tables into {@link Links}. */
final class LinksAssembler {
    private final Settings settings;
    private final ValueOrigins origins;
    private final Consumer<String> warnings;

    LinksAssembler(Settings settings, ValueOrigins origins, Consumer<String> warnings) {
        this.settings = settings;
        this.origins = origins;
        this.warnings = warnings;
    }

    Links build(Model.Kind kind, Table read, ItemNames itemNames, @Nullable Table targets) {
        boolean quadratic = kind == Model.Kind.QUADRATIC;
        boolean mirrored = isMirrored(read, quadratic);
        Table all = read.has("target") ? read : fromMatrix(read, itemNames, targets);
        // Before the radius applies, since a target's value may stand on any one of its rows.
        double[] linkedValues = all.has("value") ? linkedValues(all) : new double[0];
        Setting radius = settings.get("radius");
        Table table = radius == null ? all : Distances.within(radius, all);
        boolean weighted =
                table.has("weight") && !settings.isOn("unweighted") && (radius == null || all.has("distance"));
        requireWeights(kind, table.name(), weighted);
        double[] given = table.takeNumbers("weight");
        if (!weighted) {
            Arrays.fill(given, Double.NaN);
        } else if (settings.defaultFor("weight") == null) {
            BlankCells.warn(table, "weight", given, row -> true, warnings);
        }
        Ends ends = new Ends(table.takeNames("item"), table.takeNames("target"), given);
        return join(
                ends, new Origin(table.name(), table::place), mirrored, quadratic, linkedValues, itemNames, targets);
    }

    /** Rows and columns follow the order of the items and targets. The matrix's arrays become those of the links. */
    Links build(Model.Kind kind, NumPyLinks matrix, ItemNames itemNames, @Nullable Table targets) {
        boolean quadratic = kind == Model.Kind.QUADRATIC;
        boolean mirrored = isUndirected(quadratic);
        SparseRows cells = matrix.cells();
        matrix.requireShape(itemNames.size(), targets == null ? 0 : targets.size(), quadratic);
        requireWeights(kind, matrix.name(), matrix.weighted());
        if (itemNames.size() == 0) {
            itemNames.addAll(NameIndex.numbered(0, cells.shape.rows()));
        }
        if (!matrix.weighted()) {
            Arrays.fill(cells.value, Double.NaN);
        }
        if (mirrored) {
            Origin origin = new Origin(matrix.name(), (link, column) -> matrix.place(link));
            return join(named(matrix, itemNames, targets), origin, true, false, new double[0], itemNames, targets);
        }
        origins.add("links", place -> matrix.place(place.row()));
        double[] weight = origins.fill("weight", cells.value, settings.defaultFor("weight"), 1);
        double[] listed = new double[0];
        if (targets != null) {
            // Only to refuse a name that is repeated.
            targets.takeUniqueNames("name");
            listed = listedValues(targets);
        }
        return Links.wrap(cells.start, cells.column, weight, padded(listed, cells.shape.columns()));
    }

    /** The matrix as a list, since the reverse of a link is found by name. */
    private static Ends named(NumPyLinks matrix, ItemNames itemNames, @Nullable Table targets) {
        SparseRows cells = matrix.cells();
        if (targets == null && cells.shape.rows() != cells.shape.columns()) {
            throw new InputException(matrix.name() + ": has " + cells.shape
                    + ", but --undirected needs a square matrix, or a targets table that names the columns");
        }
        NameIndex columns = targets == null ? itemNames.index() : targets.names("name").names;
        return new Ends(
                new Labels(NameIndex.of(itemNames.names()), cells.rows()),
                new Labels(NameIndex.of(columns.first(columns.size())), cells.column),
                cells.value);
    }

    private void requireWeights(Model.Kind kind, String file, boolean weighted) {
        if (kind == Model.Kind.COVERAGE && !weighted && settings.defaultFor("weight") == null) {
            throw new InputException(file + ": has no weights, and coverage needs probabilities"
                    + " below 1; give one for all links, such as --default weight=0.1");
        }
    }

    private Links join(
            Ends ends,
            Origin table,
            boolean mirrored,
            boolean quadratic,
            double[] linkedValues,
            ItemNames itemNames,
            @Nullable Table targets) {
        int size = ends.weight.length;
        int[] mirrorOf = mirrored ? ends.mirror() : new int[0];
        origins.add(
                "links",
                place -> table.place(place.row() < size ? place.row() : mirrorOf[place.row() - size], place.column()));
        double[] weight = origins.fill("weight", ends.weight, settings.defaultFor("weight"), 1);
        int[] item = itemNames.itemsOf(
                ends.from,
                table.name(),
                row -> row < size ? table.place(row, "item") : table.place(mirrorOf[row - size], "target"));
        int[] target = ends.to.numbers;
        double[] value;
        if (quadratic) {
            target = itemNames.itemsOf(ends.to, table.name(), row -> table.place(row, "target"));
            value = padded(linkedValues, itemNames.size());
        } else {
            value = targets == null ? padded(linkedValues, ends.to.names.size()) : values(targets, ends.to);
        }
        // The names are large, and the links are about to be copied.
        ends.dropNames();
        Links links = Links.of(item, target, weight, value);
        if (links.repeatedRows() > 0) {
            warnings.accept(table.name() + ": " + Messages.count(links.repeatedRows(), "repeated link")
                    + " counted once" + (mirrored ? ", each row being read both ways" : ""));
        }
        return links;
    }

    private Table fromMatrix(Table matrix, ItemNames itemNames, @Nullable Table targets) {
        boolean distances = settings.get("radius") != null;
        if (!distances && !settings.isOn("unweighted")) {
            Distances.warnIfMatrixOfDistances(matrix, warnings);
        }
        List<String> targetNames = null;
        if (targets != null) {
            NameIndex names = targets.names("name").names;
            targetNames = names.first(names.size());
        }
        return LinkMatrix.toList(matrix, itemNames.names(), targetNames, distances);
    }

    private boolean isMirrored(Table table, boolean quadratic) {
        boolean asked = settings.isOn("undirected");
        if (table.graph().bipartite() && (asked || quadratic)) {
            throw new InputException(table.name() + ": its two columns number different things, so "
                    + (asked ? "--undirected" : "the quadratic model") + " does not apply");
        }
        return isUndirected(quadratic) || table.graph().symmetric();
    }

    private boolean isUndirected(boolean quadratic) {
        boolean asked = settings.isOn("undirected");
        if (asked && quadratic) {
            throw new InputException("--undirected would count every quadratic term twice; leave it out");
        }
        return asked;
    }

    /** Each target's value, from a column of the links in which its rows must agree. */
    private double[] linkedValues(Table links) {
        Labels targets = links.names("target");
        double[] cells = links.takeNumbers("value");
        int[] rowOf = new int[targets.names.size()];
        double[] values = new double[rowOf.length];
        Arrays.fill(values, Double.NaN);
        for (int row = 0; row < cells.length; row++) {
            int target = targets.numbers[row];
            if (Double.isNaN(values[target])) {
                values[target] = cells[row];
                rowOf[target] = row;
            } else if (!Double.isNaN(cells[row]) && cells[row] != values[target]) {
                throw links.fault(
                        row,
                        "value",
                        Messages.quote(targets.text(row)) + " has two values, " + values[target] + " and " + cells[row]
                                + "; a target has the same value on all its rows");
            }
        }
        BlankCells.warn(values, target -> true, target -> links.place(rowOf[target], "value"), warnings);
        origins.add("targets", place -> links.place(rowOf[place.row()], "value"));
        return origins.fill("value", values, null, 1);
    }

    /** Each target's value. The listed targets come first, and the links are renumbered to match. */
    private double[] values(Table targets, Labels linked) {
        NameIndex names = targets.takeUniqueNames("name");
        int[] numbers = names.addAll(linked.names);
        for (int row = 0; row < linked.numbers.length; row++) {
            linked.numbers[row] = numbers[linked.numbers[row]];
        }
        int unlisted = names.size() - targets.size();
        int unlinked = names.size() - numbers.length;
        if (unlisted > 0 && unlinked > 0) {
            warnings.accept(targets.name() + ": lists " + Messages.count(unlinked, "target")
                    + " that no link names, and"
                    + " lacks " + unlisted + " that links name, such as " + Messages.quote(names.get(targets.size()))
                    + ", whose value is then 1; is a name spelled two ways?");
        }
        int last = targets.size() - 1;
        if (TotalsRows.isTotalsLabel(names.get(last)) && Arrays.stream(numbers).noneMatch(number -> number == last)) {
            warnings.accept(
                    targets.place(last, "name") + ": looks like a totals row; no link names it, so it adds nothing");
        }
        return padded(listedValues(targets), names.size());
    }

    private double[] listedValues(Table targets) {
        origins.add("targets", place -> targets.place(place.row(), place.column()));
        double[] values = targets.takeNumbers("value");
        BlankCells.warn(targets, "value", values, row -> true, warnings);
        return origins.fill("value", values, null, 1);
    }

    /** The values, and then 1 for every further target. */
    private static double[] padded(double[] values, int count) {
        double[] all = Arrays.copyOf(values, count);
        Arrays.fill(all, values.length, count, 1);
        return all;
    }

    /** Where the rows of a list of links came from. */
    private record Origin(String name, BiFunction<Integer, String, String> placer) {
        String place(int row, String column) {
            return placer.apply(row, column);
        }
    }

    /** The three columns of the links. */
    private static final class Ends {
        Labels from;
        Labels to;
        double[] weight;

        Ends(Labels from, Labels to, double[] weight) {
            this.from = from;
            this.to = to;
            this.weight = weight;
        }

        void dropNames() {
            from = new Labels(new NameIndex(), from.numbers);
            to = new Labels(new NameIndex(), to.numbers);
        }

        /** Appends the reverse of every link but a loop, and returns the row that each new one mirrors. */
        int[] mirror() {
            int size = weight.length;
            int[] fromNumbers = from.numbers;
            int[] toNumbers = to.numbers;
            int[] asFrom = from.names.addAll(to.names);
            int[] asTo = to.names.addAll(from.names);
            int[] rows = IntStream.range(0, size)
                    .filter(row -> fromNumbers[row] != asFrom[toNumbers[row]])
                    .toArray();
            from = new Labels(from.names, Arrays.copyOf(fromNumbers, size + rows.length));
            to = new Labels(to.names, Arrays.copyOf(toNumbers, size + rows.length));
            weight = Arrays.copyOf(weight, size + rows.length);
            for (int k = 0; k < rows.length; k++) {
                from.numbers[size + k] = asFrom[toNumbers[rows[k]]];
                to.numbers[size + k] = asTo[fromNumbers[rows[k]]];
                weight[size + k] = weight[rows[k]];
            }
            return rows;
        }
    }
}
