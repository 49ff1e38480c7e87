package org.subascent.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.subascent.io.output.SweepOutcome;
import org.subascent.io.output.SweepText;
import org.subascent.io.output.TextColumn;
import org.subascent.planner.Comparison;
import org.subascent.planner.Sweep;

/** What each budget of a sweep buys. */
final class FrontierSection {
    private static final int MOST_ROWS = 25;
    private static final int MOST_POINTS = 300;

    private FrontierSection() {}

    static void add(Html html, SweepOutcome sweep, Optional<Comparison> today) {
        html.section(
                "How much to spend",
                "The best plan found for each budget; no plan lies above the bound. “Marginal” is what the next unit of"
                        + " budget would return, and “step return” what each unit since the budget before it has.",
                () -> {
                    html.element(
                            "div",
                            () -> {
                                frontier(sweep, today).addTo(html, "Value by budget");
                                returns(sweep).addTo(html, "Return on a further unit of budget");
                            },
                            "class",
                            "charts wide");
                    html.element("div", () -> html.element("table", () -> addRows(html, sweep)), "class", "scrolls");
                });
    }

    private static Chart frontier(SweepOutcome sweep, Optional<Comparison> today) {
        Map<Double, Sweep.Point> points = Arrays.stream(rows(sweep, MOST_POINTS))
                .mapToObj(sweep::point)
                .collect(Collectors.toMap(Sweep.Point::budget, point -> point));
        Optional<Comparison> scored = today.filter(plan -> plan.value().isPresent());
        double[] x = Stream.concat(points.keySet().stream(), scored.map(Comparison::spent).stream())
                .mapToDouble(Double::doubleValue)
                .sorted()
                .distinct()
                .toArray();
        IntFunction<Optional<Sweep.Point>> at = k -> Optional.ofNullable(points.get(x[k]));
        Chart chart = new Chart("budget", x)
                .add(
                        "value",
                        Chart.Style.LINE,
                        k -> at.apply(k).map(Sweep.Point::value).orElse(Double.NaN))
                .add(
                        "bound",
                        Chart.Style.BOUND,
                        k -> at.apply(k).map(Sweep.Point::upperBound).orElse(Double.NaN));
        scored.ifPresent(plan -> chart.mark(
                "today", Chart.Style.TODAY, plan.spent(), plan.value().getAsDouble()));
        Sweep.Point featured = sweep.point(sweep.featuredRow());
        return chart.mark("plan", Chart.Style.CHOSEN, featured.budget(), featured.value());
    }

    private static Chart returns(SweepOutcome sweep) {
        int[] rows = rows(sweep, MOST_POINTS);
        IntToDoubleFunction marginal = row -> sweep.point(row).plan().marginalValue();
        Chart chart = new Chart(
                        "budget",
                        Arrays.stream(rows)
                                .mapToDouble(row -> sweep.point(row).budget())
                                .toArray())
                .add("marginal", Chart.Style.LINE, k -> marginal.applyAsDouble(rows[k]));
        sweep.question().minReturn().ifPresent(rate -> chart.add("least return", Chart.Style.BOUND, k -> rate));
        // A curve that starts vertically would flatten all the rest.
        double steepest = Arrays.stream(rows)
                .skip(1)
                .mapToDouble(row -> Math.max(marginal.applyAsDouble(row), sweep.stepReturn(row)))
                .max()
                .orElse(0);
        int featured = sweep.featuredRow();
        return chart.mark("plan", Chart.Style.CHOSEN, sweep.point(featured).budget(), marginal.applyAsDouble(featured))
                .cutAt(2 * Math.max(steepest, sweep.question().minReturn().orElse(0)));
    }

    private static void addRows(Html html, SweepOutcome sweep) {
        List<TextColumn> columns = SweepText.columns(sweep);
        html.element(
                "thead", () -> html.element("tr", () -> columns.forEach(column -> html.element("th", column.key()))));
        for (int row : rows(sweep, MOST_ROWS)) {
            html.element(
                    "tr",
                    () -> columns.forEach(
                            column -> html.element("td", column.text().apply(row))),
                    "class",
                    row == sweep.featuredRow() ? "featured" : "");
        }
    }

    /** About this many rows, evenly spread, with the ends and the featured one among them. */
    private static int[] rows(SweepOutcome sweep, int most) {
        int stride = (sweep.size() + most - 1) / most;
        int featured = sweep.featuredRow();
        return IntStream.range(0, sweep.size())
                .filter(row -> row % stride == 0 || row == featured || row == sweep.size() - 1)
                .toArray();
    }
}
