package org.subascent.report;

import java.util.ArrayList;
import java.util.List;
import org.subascent.io.output.Fact;
import org.subascent.io.output.Figures;
import org.subascent.io.output.Outcome;
import org.subascent.io.output.PlanningFacts;
import org.subascent.io.output.ResultText;
import org.subascent.io.output.SweepOutcome;
import org.subascent.io.output.SweepText;
import org.subascent.planner.Effort;
import org.subascent.solver.Progress;
import org.subascent.solver.Result;

/** How the plan was found, and what ran. */
final class RunSection {
    /** The first bound can be many times the last, and would flatten the chart. */
    private static final double HEADROOM = 1.5;

    private RunSection() {}

    static void add(Html html, Outcome outcome) {
        List<Fact> facts = new ArrayList<>(PlanningFacts.question(outcome));
        facts.add(new Fact("upper bound", Figures.upperBound(outcome.upperBound())));
        facts.add(new Fact("status", ResultText.status(outcome)));
        int solves = outcome.choice().map(choice -> choice.effort().solves()).orElse(1);
        add(html, outcome, facts, solves, outcome.evaluations(), outcome.solveSeconds());
    }

    static void add(Html html, SweepOutcome sweep, Outcome featured) {
        List<Fact> facts = new ArrayList<>(PlanningFacts.question(featured));
        SweepText.stop(sweep).ifPresent(facts::add);
        facts.add(new Fact("status", SweepText.status(sweep.sweep().status())));
        Effort effort = sweep.sweep().effort();
        add(html, featured, facts, effort.solves(), effort.evaluations(), effort.seconds());
    }

    private static void add(
            Html html, Outcome outcome, List<Fact> facts, int solves, long evaluations, double seconds) {
        Result result = outcome.result();
        facts.add(new Fact("guarantee", outcome.guarantee()));
        facts.add(ResultText.algorithm(result));
        facts.add(ResultText.backend(result));
        String inSolves = solves == 1 ? "" : ", in " + Figures.readable(solves) + " solves";
        facts.add(new Fact("evaluations", Figures.readable((double) evaluations) + inSolves));
        facts.add(ResultText.time(seconds, outcome.readSeconds()));
        String version = Report.class.getPackage().getImplementationVersion();
        facts.add(new Fact("made by", version == null ? "subascent" : "subascent " + version));
        outcome.warnings().forEach(warning -> facts.add(new Fact("warning", warning)));
        String caption = "Value and bound against time" + (solves == 1 ? "" : ", in the solve that gave this plan");
        html.section(
                "What ran",
                "The bound is a proof: given these curves and limits, no plan " + PlanningFacts.scope(outcome)
                        + " is worth more.",
                () -> html.element(
                        "div",
                        () -> {
                            progress(result).addTo(html, caption);
                            html.element(
                                    "dl",
                                    () -> facts.forEach(fact ->
                                            html.element("dt", fact.label()).element("dd", fact.text())));
                        },
                        "class",
                        "charts wide"));
    }

    private static Chart progress(Result result) {
        List<Progress> history = result.history();
        return new Chart(
                        "seconds",
                        history.stream().mapToDouble(Progress::seconds).toArray())
                .add("value", Chart.Style.STEPS, k -> history.get(k).value())
                .add("bound", Chart.Style.BOUND_STEPS, k -> history.get(k).upperBound())
                .mark(
                        "plan",
                        Chart.Style.CHOSEN,
                        history.get(history.size() - 1).seconds(),
                        result.value())
                .cutAt(HEADROOM * result.upperBound());
    }
}
