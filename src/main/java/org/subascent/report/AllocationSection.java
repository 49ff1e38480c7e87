package org.subascent.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.subascent.io.output.Figures;
import org.subascent.io.output.ItemCells;
import org.subascent.io.output.Outcome;
import org.subascent.io.output.TerminalText;
import org.subascent.io.output.TextColumn;
import org.subascent.planner.Explanation;
import org.subascent.problem.Items;
import org.subascent.solver.Result;

/** The plan beside today's, item by item. */
final class AllocationSection {
    private static final int LONGEST_NAME = 80;

    private final Html html;
    private final Outcome outcome;
    private final Result result;
    private final Explanation plan;
    private final int[] shown;
    private final boolean hasToday;
    private final DoubleFunction<String> money;
    private final List<TextColumn> columns = new ArrayList<>();

    private AllocationSection(Html html, Outcome outcome, int[] shown) {
        this.html = html;
        this.outcome = outcome;
        this.shown = shown;
        result = outcome.result();
        plan = outcome.explanation();
        hasToday = outcome.explanation().today().isPresent();
        money = ItemCells.moneyFormat(outcome, shown);
        if (!outcome.costsAreAllOne(Arrays.stream(shown))) {
            DoubleFunction<String> amount =
                    Figures.column(Arrays.stream(shown).mapToDouble(plan::x).toArray());
            columns.add(new TextColumn("amount", row -> amount.apply(plan.x(shown[row]))));
        }
        columns.add(new TextColumn("spend", row -> money.apply(plan.spend(shown[row]))));
        columns.add(new TextColumn("share", row -> share(outcome.explanation().share(shown[row]))));
        columns.addAll(ItemCells.columns(outcome, shown));
    }

    static void add(Html html, Outcome outcome, int[] shown) {
        AllocationSection section = new AllocationSection(html, outcome, shown);
        html.section(
                "Where the budget goes",
                (section.hasToday ? "Blue is the plan and grey is today. " : "")
                        + "“Lost without” is the value lost if that item alone is dropped, and “marginal” is what its"
                        + " next unit of budget would return"
                        + (outcome.periods().isPresent() ? " in the best period." : "."),
                () -> {
                    html.element("table", section::addRows, "class", "plan");
                    section.addRest();
                });
    }

    /** A name of any length fits the page. */
    static String name(Items items, int item) {
        return TerminalText.shorten(items.name(item), LONGEST_NAME);
    }

    /** Among a million items even the largest share would round to 0.0%. */
    private static String share(double share) {
        return share > 0 && share < 0.001 ? Figures.readable(100 * share, 2) + "%" : Figures.share(share, 1);
    }

    private void addRows() {
        html.element(
                "thead",
                () -> html.element("tr", () -> {
                    html.element("th", "item").element("td", "");
                    columns.forEach(column -> html.element("th", column.key()));
                }));
        double longest = Arrays.stream(shown)
                .mapToDouble(item -> Math.max(plan.spend(item), outcome.spendToday(item)))
                .max()
                .orElseThrow();
        IntStream.range(0, shown.length).forEach(row -> html.element("tr", () -> addRow(row, longest)));
    }

    private void addRow(int row, double longest) {
        int item = shown[row];
        html.element("th", () -> html.element("bdi", name(outcome.items(), item)), "scope", "row");
        html.element(
                "td",
                () -> {
                    bar("chosen", plan.spend(item), longest);
                    if (hasToday) {
                        bar("today", outcome.spendToday(item), longest);
                    }
                },
                "class",
                "bars");
        columns.forEach(column -> html.element("td", column.text().apply(row), "data-label", column.key()));
    }

    private void bar(String kind, double spend, double longest) {
        html.element("div", "", "class", kind, "style", "width:" + Figures.share(spend, longest));
    }

    private void addRest() {
        int others = outcome.items().size() - shown.length;
        if (others == 0) {
            return;
        }
        double spend = Math.max(
                0,
                result.spent() - Arrays.stream(shown).mapToDouble(plan::spend).sum());
        html.element(
                "p",
                "The other " + Figures.readable(others) + " items get " + Figures.share(spend, result.spent())
                        + " of the spend.",
                "class",
                "guide");
    }
}
