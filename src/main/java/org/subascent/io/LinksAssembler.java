package org.subascent.io;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.problem.Links;
import org.subascent.problem.Model;

/** Joins the links and targets tables into {@link Links}. */
final class LinksAssembler {
    private final Table table;
    private final Settings settings;
    private final Places places;
    private final Consumer<String> warnings;

    LinksAssembler(Table table, Settings settings, Places places, Consumer<String> warnings) {
        this.table = table;
        this.settings = settings;
        this.places = places;
        this.warnings = warnings;
    }

    Links build(Model.Kind kind, Roster roster, @Nullable Table targets) {
        boolean quadratic = kind == Model.Kind.QUADRATIC;
        boolean mirrored = isMirrored(quadratic);
        if (kind == Model.Kind.COVERAGE && !table.has("weight") && settings.defaultFor("weight") == null) {
            throw new InputException(table.locator.name() + ": has no weights, and coverage needs probabilities"
                    + " below 1; give one for all links, such as --default weight=0.1");
        }
        Ends ends = new Ends(table.takeNames("item"), table.takeNames("target"), table.takeNumbers("weight"));
        Locator locator = table.locator;
        int size = table.size;
        int[] mirrorOf = mirrored ? ends.mirror() : new int[0];
        places.add(
                "links",
                place ->
                        locator.place(place.row() < size ? place.row() : mirrorOf[place.row() - size], place.column()));
        double[] weight = places.fill("weight", ends.weight, settings.defaultFor("weight"), 1);

        int[] item = roster.itemsOf(
                ends.from,
                row -> row < size ? locator.place(row, "item") : locator.place(mirrorOf[row - size], "target"));
        int[] target = ends.to.numbers;
        double[] value;
        if (quadratic) {
            target = roster.itemsOf(ends.to, row -> locator.place(row, "target"));
            value = ones(roster.size());
        } else {
            value = targets == null ? ones(ends.to.names.size()) : values(targets, ends.to);
        }
        // The names are large, and the links are about to be copied.
        ends = null;
        Links links = Links.of(item, target, weight, value);
        if (links.repeatedRows() > 0) {
            warnings.accept(locator.name() + ": " + Wording.count(links.repeatedRows(), "repeated link")
                    + " counted once" + (mirrored ? ", each row being read both ways" : ""));
        }
        return links;
    }

    private boolean isMirrored(boolean quadratic) {
        boolean asked = settings.isOn("undirected");
        if (table.graph().bipartite() && (asked || quadratic)) {
            throw new InputException(table.locator.name() + ": its two columns number different things, so "
                    + (asked ? "--undirected" : "the quadratic model") + " does not apply");
        }
        if (asked && quadratic) {
            throw new InputException("--undirected would count every quadratic term twice; leave it out");
        }
        return asked || table.graph().symmetric();
    }

    /** Each target's value. The listed targets come first, and the links are renumbered to match. */
    private double[] values(Table targets, NameColumn.Values linked) {
        Locator locator = targets.locator;
        places.add("targets", place -> locator.place(place.row(), place.column()));
        Names names = targets.takeUniqueNames("name");
        int[] numbers = names.addAll(linked.names);
        for (int row = 0; row < linked.numbers.length; row++) {
            linked.numbers[row] = numbers[linked.numbers[row]];
        }
        int unlisted = names.size() - targets.size;
        int unlinked = names.size() - numbers.length;
        if (unlisted > 0 && unlinked > 0) {
            warnings.accept(locator.name() + ": lists " + Wording.count(unlinked, "target") + " that no link names, and"
                    + " lacks " + unlisted + " that links name, such as " + Wording.quote(names.get(targets.size))
                    + ", whose value is then 1; is a name spelled two ways?");
        }
        int last = targets.size - 1;
        if (SummaryRows.isTotalsLabel(names.get(last)) && Arrays.stream(numbers).noneMatch(number -> number == last)) {
            warnings.accept(
                    locator.place(last, "name") + ": looks like a totals row; no link names it, so it adds nothing");
        }
        double[] values = ones(names.size());
        System.arraycopy(places.fill("value", targets.takeNumbers("value"), null, 1), 0, values, 0, targets.size);
        return values;
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** The three columns of the links. */
    private static final class Ends {
        NameColumn.Values from;
        NameColumn.Values to;
        double[] weight;

        Ends(NameColumn.Values from, NameColumn.Values to, double[] weight) {
            this.from = from;
            this.to = to;
            this.weight = weight;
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
            from = new NameColumn.Values(from.names, Arrays.copyOf(fromNumbers, size + rows.length));
            to = new NameColumn.Values(to.names, Arrays.copyOf(toNumbers, size + rows.length));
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
