package org.subascent.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import org.subascent.io.output.Figures;
import org.subascent.io.output.Largest;
import org.subascent.io.output.Outcome;
import org.subascent.io.output.Question;
import org.subascent.io.output.SweepOutcome;
import org.subascent.planner.Explanation;
import org.subascent.planner.Sweep;
import org.subascent.solver.Result;

/** Writes a plan, or a sweep with one of its plans, as a page to forward. Its size does not grow with the problem. */
public final class Report {
    private static final int MOST_ITEMS = 30;
    private static final int ITEMS_WHEN_CUT = 20;
    private static final int CURVES_WHEN_CUT = 9;

    private Report() {}

    public static void write(Outcome outcome, OutputStream out) throws IOException {
        Result result = outcome.result();
        String title = title(outcome.question(), result);
        Html html = heading(title, outcome);
        Headline.add(html, outcome, result.budget(), outcome.gap(), outcome.status());
        addPlan(html, outcome);
        RunSection.add(html, outcome);
        Page.write(title, html, out);
    }

    private static String title(Question question, Result result) {
        if (question.target().isPresent()) {
            return "The least budget for a value of "
                    + Figures.readable(question.target().getAsDouble());
        }
        return question.minAverageReturn().isPresent()
                ? "The most value at an average return of "
                        + Figures.readable(question.minAverageReturn().getAsDouble())
                : "The plan for a budget of " + Figures.readable(result.budget(), 6);
    }

    public static void write(SweepOutcome sweep, OutputStream out) throws IOException {
        Outcome outcome = sweep.featured();
        Sweep.Point point = sweep.point(sweep.featuredRow());
        String title = "Budgets from " + Figures.readable(sweep.point(0).budget(), 6) + " to "
                + Figures.readable(sweep.point(sweep.size() - 1).budget(), 6) + ", and the plan for "
                + Figures.readable(point.budget(), 6);
        Html html = heading(title, outcome);
        Headline.add(html, outcome, point.budget(), point.gap(), sweep.sweep().status());
        FrontierSection.add(html, sweep, outcome.explanation().today());
        addPlan(html, outcome);
        RunSection.add(html, sweep, outcome);
        Page.write(title, html, out);
    }

    private static Html heading(String title, Outcome outcome) {
        String model = outcome.result().problem().model().kind().toString();
        return new Html().element("h1", title).element("p", outcome.summary() + "; model: " + model, "class", "guide");
    }

    private static void addPlan(Html html, Outcome outcome) {
        Result result = outcome.result();
        Explanation plan = outcome.explanation();
        boolean cut = outcome.items().size() > MOST_ITEMS;
        // An item that loses a large budget matters as much as one that gains it.
        IntToDoubleFunction size = item -> Math.max(plan.spend(item), outcome.spendToday(item));
        int[] shown = Largest.of(plan, size, cut ? ITEMS_WHEN_CUT : MOST_ITEMS, item -> true);
        int[] bySpend = Arrays.stream(shown)
                .boxed()
                .sorted(Comparator.comparingDouble(plan::spend).reversed())
                .mapToInt(Integer::intValue)
                .toArray();
        AllocationSection.add(html, outcome, bySpend);
        int[] drawn = cut ? Arrays.copyOf(bySpend, CURVES_WHEN_CUT) : bySpend;
        outcome.periods().ifPresent(periods -> {
            CalendarSection.add(html, outcome, periods, bySpend);
            StockSection.add(html, outcome, periods, drawn);
        });
        ConstraintSection.add(html, result.constraints());
        if (cut) {
            DistributionSection.add(html, outcome);
        }
        CurveSection.add(html, outcome, drawn);
    }
}
