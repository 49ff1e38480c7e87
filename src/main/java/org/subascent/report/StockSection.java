package org.subascent.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.subascent.io.output.Outcome;
import org.subascent.io.output.PeriodBins;
import org.subascent.planner.Schedule;
import org.subascent.problem.Periods;

/** Each item's stock over time, above the amounts that feed it. */
final class StockSection {
    private static final int MOST_POINTS = 200;

    private StockSection() {}

    static void add(Html html, Outcome outcome, Periods periods, int[] shown) {
        PeriodBins bins = PeriodBins.atMost(MOST_POINTS, periods.count() + periods.tail());
        // By number, since the periods' names are users' text, and none may reach a script.
        List<String> labels = IntStream.range(0, bins.count())
                .map(bins::first)
                .mapToObj(t -> t < periods.count() ? Integer.toString(t + 1) : "+" + (t + 1 - periods.count()))
                .toList();
        html.section(
                "Stock over time",
                "An item's stock is its amount in a period, with what it has kept of the earlier ones."
                        + (periods.tail() > 0 ? " The tail follows the last period, from +1." : "")
                        + (bins.length() > 1 ? " A point is " + bins.meaning() + "." : "")
                        + (shown.length < outcome.items().size() ? " These are the " + shown.length + " largest." : ""),
                () -> html.element(
                        "div",
                        () -> Arrays.stream(shown)
                                .forEach(item -> chart(outcome.explanation().schedule(item), bins, labels)
                                        .addTo(html, AllocationSection.name(outcome.items(), item))),
                        "class",
                        "charts"));
    }

    private static Chart chart(Schedule schedule, PeriodBins bins, List<String> labels) {
        double[] amounts = bins.means(schedule::x);
        double[] stocks = bins.means(schedule::stock);
        return Chart.ofCategories("period number", labels)
                .add("amount", Chart.Style.PALE_BARS, k -> amounts[k])
                .add("stock", Chart.Style.LINE, k -> stocks[k]);
    }
}
