package org.subascent.report;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.subascent.io.output.Figures;
import org.subascent.io.output.Outcome;
import org.subascent.planner.Comparison;
import org.subascent.planner.Explanation;

/** A plan of too many items to list, as distributions. */
final class DistributionSection {
    private static final int BINS = 16;
    private static final int CURVE_POINTS = 100;
    /** Crumbs below this share of the largest spend go in the first bin. */
    private static final double SMALLEST_SHARE = 1e-6;

    private static final List<String> CHANGES = List.of(
            "dropped", "over 50% less", "up to 50% less", "within 1%", "up to 50% more", "over 50% more", "new");

    private DistributionSection() {}

    static void add(Html html, Outcome outcome) {
        int n = outcome.items().size();
        double[] spends = IntStream.range(0, n)
                .mapToDouble(outcome.explanation()::spend)
                .filter(spend -> spend > 0)
                .sorted()
                .toArray();
        String guide = Figures.readable(spends.length) + " of the " + Figures.readable(n) + " items get any budget.";
        html.section(
                "All the items",
                guide,
                () -> html.element(
                        "div",
                        () -> {
                            if (spends.length > 0) {
                                histogram(spends).addTo(html, "Items by spend");
                                concentration(spends).addTo(html, "Share of the spend that the largest items take");
                            }
                            outcome.explanation()
                                    .today()
                                    .ifPresent(today -> changes(today, outcome.explanation())
                                            .addTo(html, "Items by change from today"));
                        },
                        "class",
                        "charts wide"));
    }

    /** Bins of equal ratio, since spends tend to span orders of magnitude. */
    private static Chart histogram(double[] spends) {
        double most = spends[spends.length - 1];
        double least = Math.max(spends[0], most * SMALLEST_SHARE);
        int bins = most > 1.05 * least ? BINS : 1;
        double width = Math.log(most / least) / bins;
        double[] counts = new double[bins];
        for (double spend : spends) {
            counts[Math.max(0, Math.min(bins - 1, (int) (Math.log(spend / least) / width)))]++;
        }
        List<String> labels = IntStream.range(0, bins)
                .mapToObj(bin -> Figures.readable(least * Math.exp((bin + 0.5) * width), 3))
                .toList();
        return Chart.ofCategories("spend of about", labels).add("items", Chart.Style.BARS, bin -> counts[bin]);
    }

    private static Chart concentration(double[] spends) {
        double[] top = new double[spends.length + 1];
        for (int k = 1; k < top.length; k++) {
            top[k] = top[k - 1] + spends[spends.length - k];
        }
        double[] counts = IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToDouble(k -> Math.rint(spends.length * Math.pow((double) k / CURVE_POINTS, 2)))
                .distinct()
                .toArray();
        return new Chart("items", counts)
                .add("% of spend", Chart.Style.LINE, k -> 100 * top[(int) counts[k]] / top[spends.length]);
    }

    private static Chart changes(Comparison today, Explanation plan) {
        double[] counts = new double[CHANGES.size()];
        for (int item = 0; item < plan.items().size(); item++) {
            if (today.current(item) > 0 || plan.x(item) > 0) {
                counts[changeBin(plan.x(item) / today.current(item))]++;
            }
        }
        return Chart.ofCategories("change", CHANGES).add("items", Chart.Style.BARS, bin -> counts[bin]);
    }

    private static int changeBin(double ratio) {
        return (int) DoubleStream.of(0, Math.nextDown(0.5), 0.99, 1.01, 1.5, Double.MAX_VALUE)
                .filter(edge -> ratio > edge)
                .count();
    }
}
