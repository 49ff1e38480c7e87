package org.subascent.io.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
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
                ? largest(result, ROWS_WHEN_CUT, item -> result.x(item) > 0)
                : largest(result, MOST_ROWS, item -> true);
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

        List<String> lines = new ArrayList<>(table.lines());
        if (shown.length < items.size()) {
            lines.add("Nothing goes to " + Figures.readable(items.size() - shown.length - others.length) + " of the "
                    + Figures.readable(items.size()) + " items. --out FILE.csv lists every item.");
        }
        return lines;
    }

    /** By spend, then amount, then input order; without sorting a million items. */
    private static int[] largest(Result result, int count, IntPredicate eligible) {
        Comparator<Integer> smallestFirst = Comparator.<Integer>comparingDouble(result::spend)
                .thenComparingDouble(result::x)
                .thenComparing(Comparator.reverseOrder());
        PriorityQueue<Integer> kept = new PriorityQueue<>(smallestFirst);
        for (int item = 0; item < result.problem().items().size(); item++) {
            if (eligible.test(item) && (kept.size() < count || smallestFirst.compare(item, kept.element()) > 0)) {
                kept.add(item);
                if (kept.size() > count) {
                    kept.remove();
                }
            }
        }
        return kept.stream()
                .sorted(smallestFirst.reversed())
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
