package org.subascent.io.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.subascent.problem.Items;
import org.subascent.solver.Result;

/** The plan for people: the largest allocations first, and one row for all the rest. */
final class PlanTable {
    private static final int MOST_ROWS = 25;
    private static final int ROWS_WHEN_CUT = 20;

    private PlanTable() {}

    static List<String> lines(Outcome outcome) {
        Result result = outcome.result();
        Items items = outcome.items();
        boolean cut = items.size() > MOST_ROWS;
        int[] shown = cut
                ? Largest.of(result, result::spend, ROWS_WHEN_CUT, item -> result.x(item) > 0)
                : Largest.of(result, result::spend, MOST_ROWS, item -> true);
        BitSet isShown = new BitSet();
        Arrays.stream(shown).forEach(isShown::set);
        int[] others = IntStream.range(0, items.size())
                .filter(item -> !isShown.get(item) && result.x(item) > 0)
                .toArray();

        List<String> names =
                new ArrayList<>(Arrays.stream(shown).mapToObj(items::name).toList());
        double[] spends = Arrays.stream(shown).mapToDouble(result::spend).toArray();
        if (others.length > 0) {
            names.add("(" + Figures.readable(others.length) + " more)");
            spends = Arrays.copyOf(spends, shown.length + 1);
            spends[shown.length] =
                    Arrays.stream(others).mapToDouble(result::spend).sum();
        }

        AlignedTable table = new AlignedTable().text("item", names);
        if (IntStream.range(0, items.size()).anyMatch(item -> items.cost(item) != 1)) {
            table.numbers("x", Arrays.stream(shown).mapToDouble(result::x).toArray());
        }
        table.numbers("spend", spends);
        table.figures(
                "share",
                Arrays.stream(spends)
                        .mapToObj(spend -> Figures.share(spend, result.spent()))
                        .toList());

        for (TextColumn column : ItemCells.columns(outcome, shown)) {
            table.figures(
                    column.key(),
                    IntStream.range(0, shown.length).mapToObj(column.text()).toList());
        }

        List<String> lines = new ArrayList<>(table.lines());
        if (shown.length < items.size()) {
            lines.add("Nothing goes to " + Figures.readable(items.size() - shown.length - others.length) + " of the "
                    + Figures.readable(items.size()) + " items. --out FILE.csv lists every item.");
        }
        return lines;
    }
}
