package org.subascent.io.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.subascent.model.Sum;
import org.subascent.planner.Explanation;
import org.subascent.problem.Items;
import org.subascent.solver.Result;

/** The plan for people: the largest allocations first, and one row for all the rest. */
final class PlanTable {
    private static final int MOST_ROWS = 25;
    private static final int ROWS_WHEN_CUT = 20;

    private PlanTable() {}

    static List<String> lines(Outcome outcome, Sparkline marks) {
        Result result = outcome.result();
        Explanation plan = outcome.explanation();
        Items items = outcome.items();
        boolean cut = items.size() > MOST_ROWS;
        int[] shown = cut
                ? Largest.of(plan, plan::spend, ROWS_WHEN_CUT, item -> plan.x(item) > 0)
                : Largest.of(plan, plan::spend, MOST_ROWS, item -> true);
        BitSet isShown = new BitSet();
        Arrays.stream(shown).forEach(isShown::set);
        int others = 0;
        Sum othersSpend = new Sum();
        for (int item = 0; item < items.size(); item++) {
            if (plan.x(item) > 0 && !isShown.get(item)) {
                others++;
                othersSpend.add(plan.spend(item));
            }
        }

        List<String> names =
                new ArrayList<>(Arrays.stream(shown).mapToObj(items::name).toList());
        double[] spends = Arrays.stream(shown).mapToDouble(plan::spend).toArray();
        if (others > 0) {
            names.add("(" + Figures.readable(others) + " more)");
            spends = Arrays.copyOf(spends, shown.length + 1);
            spends[shown.length] = othersSpend.value();
        }

        AlignedTable table = new AlignedTable().text("item", names);
        if (!outcome.costsAreAllOne(IntStream.range(0, items.size()))) {
            table.numbers("x", Arrays.stream(shown).mapToDouble(plan::x).toArray());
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
            lines.add("Nothing goes to " + Figures.readable(items.size() - shown.length - others) + " of the "
                    + Figures.readable(items.size()) + " items. --out FILE.csv lists every item.");
        }
        outcome.periods().ifPresent(periods -> lines.addAll(ScheduleTable.lines(outcome, periods, shown, marks)));
        return lines;
    }
}
