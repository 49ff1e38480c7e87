package org.subascent.report;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.subascent.io.output.Outcome;
import org.subascent.planner.Explanation;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Model;

/** Each item's curve, with where the plan and today's stand on it. */
final class CurveSection {
    private static final int POINTS = 60;
    private static final int MOST_KINKS = 40;

    private CurveSection() {}

    static void add(Html html, Outcome outcome, int[] shown) {
        String what = outcome.periods().isPresent()
                ? "What each item returns in one period for its stock, before the season. The dots are the plan's periods."
                : isSum(outcome)
                        ? "What each item returns for its spend."
                        : "The value that each item adds for its spend, with all the others as planned.";
        String band = isSum(outcome) && outcome.hasDraws() ? " A band holds the middle 90% of the item's draws." : "";
        String which = shown.length < outcome.items().size() ? " These are the " + shown.length + " largest." : "";
        html.section(
                "Response curves",
                what + band + which,
                () -> html.element(
                        "div",
                        () -> Arrays.stream(shown)
                                .forEach(item -> (outcome.periods().isPresent()
                                                ? chartOfStock(outcome, item)
                                                : chart(outcome, item))
                                        .addTo(html, AllocationSection.name(outcome.items(), item))),
                        "class",
                        "charts"));
    }

    /** Only there is an item's response in the units of the value. */
    private static boolean isSum(Outcome outcome) {
        return outcome.result().problem().model().kind() == Model.Kind.SUM;
    }

    private static Chart chart(Outcome outcome, int item) {
        Explanation why = outcome.explanation();
        Items items = outcome.items();
        // Outside the item's range an overlapping model may have no meaning.
        OptionalDouble today = why.today().stream()
                .filter(plan -> isSum(outcome) || plan.value().isPresent())
                .mapToDouble(plan -> plan.current(item))
                .findAny();
        double chosen = outcome.result().x(item);
        double[] x = amounts(outcome, item, items.max(item), chosen, today.orElse(chosen));
        double cost = items.cost(item) > 0 ? items.cost(item) : 1;
        DoubleUnaryOperator y =
                isSum(outcome) ? amount -> why.response(item, amount) : amount -> why.valueAdded(item, amount);
        Chart chart = new Chart(
                items.cost(item) > 0 ? "spend" : "amount",
                Arrays.stream(x).map(amount -> cost * amount).toArray());
        chart.add(isSum(outcome) ? "response" : "value added", Chart.Style.LINE, k -> y.applyAsDouble(x[k]));
        if (isSum(outcome)) {
            addBand(chart, why, item, x);
        }
        today.ifPresent(amount -> chart.mark("today", Chart.Style.TODAY, cost * amount, y.applyAsDouble(amount)));
        return chart.mark("plan", Chart.Style.CHOSEN, cost * chosen, y.applyAsDouble(chosen));
    }

    private static Chart chartOfStock(Outcome outcome, int item) {
        Explanation why = outcome.explanation();
        int count = outcome.periods().orElseThrow().count();
        double[] all = IntStream.range(0, count)
                .mapToDouble(why.schedule(item)::stock)
                .sorted()
                .toArray();
        // Evenly by rank, and so with the lowest and the highest.
        double[] stocks = IntStream.rangeClosed(0, POINTS)
                .mapToDouble(k -> all[k * (count - 1) / POINTS])
                .toArray();
        double[] x = amounts(outcome, item, Double.POSITIVE_INFINITY, stocks);
        Chart chart = new Chart("stock", x).add("response", Chart.Style.LINE, k -> why.response(item, x[k]));
        addBand(chart, why, item, x);
        return chart.add(
                "periods",
                Chart.Style.PERIODS,
                k -> Arrays.binarySearch(stocks, x[k]) >= 0 ? why.response(item, x[k]) : Double.NaN);
    }

    private static void addBand(Chart chart, Explanation why, int item, double[] x) {
        if (why.items().draws(item).isPresent()) {
            chart.add("95%", Chart.Style.BAND, k -> why.responseQuantile(item, x[k], Outcome.HIGH_DRAWS));
            chart.add("5%", Chart.Style.BAND, k -> why.responseQuantile(item, x[k], Outcome.LOW_DRAWS));
        }
    }

    /** From 0 to past the marks and the curve's inflection, but not past what the item may or could be given. */
    private static double[] amounts(Outcome outcome, int item, double max, double... marks) {
        Items items = outcome.items();
        double farthest = Arrays.stream(marks).max().orElseThrow();
        double[] kinks = kinks(items, item);
        double inflection = kinks.length > 0 ? kinks[kinks.length - 1] : items.scale(item);
        double reach = Math.min(max, 2 * Math.max(farthest, inflection));
        if (!isSum(outcome) && items.cost(item) > 0) {
            reach = Math.min(reach, outcome.result().budget() / items.cost(item));
        }
        double end = Math.max(reach, farthest);
        DoubleStream grid = IntStream.rangeClosed(0, POINTS).mapToDouble(k -> end * ((double) k / POINTS));
        // A point on either side of a threshold draws its step upright.
        DoubleStream corners = Arrays.stream(kinks)
                .limit(MOST_KINKS)
                .flatMap(kink -> DoubleStream.of(kink * (1 - 1e-7), kink * (1 + 1e-7)));
        return Stream.of(grid, corners, DoubleStream.of(marks))
                .flatMapToDouble(each -> each)
                .filter(amount -> amount >= 0 && amount <= end)
                .sorted()
                .distinct()
                .toArray();
    }

    private static double[] kinks(Items items, int item) {
        DoubleStream corners = items.points(item)
                .map(points -> IntStream.range(0, points.size()).mapToDouble(points::x))
                .orElseGet(() -> items.curve(item) == Curve.THRESHOLD ? DoubleStream.of(1) : DoubleStream.empty());
        return corners.map(r -> r * items.scale(item) - items.offset(item)).toArray();
    }
}
