package org.subascent.io.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.subascent.planner.Sweep;
import org.subascent.solver.Status;

/** A sweep for people: a row for each budget, with the value plotted beside it. */
public final class SweepText {
    private static final int PLOT_WIDTH = 20;

    private SweepText() {}

    public static List<String> lines(SweepOutcome outcome) {
        List<String> lines = new ArrayList<>(List.of(outcome.summary(), ""));
        AlignedTable table = new AlignedTable();
        columns(outcome).forEach(column -> table.figures(column.key(), cells(outcome, column.text())));
        lines.addAll(table.text("", cells(outcome, row -> bar(outcome, row))).lines());
        lines.add("");
        Sweep sweep = outcome.sweep();
        stop(outcome).ifPresent(fact -> lines.add(fact.line()));
        outcome.question()
                .within()
                .ifPresent(share -> lines.add(PlanningFacts.within(share).line()));
        lines.add(new Fact("status", status(sweep.status())).line());
        lines.add(ResultText.backend(outcome.last()).line());
        lines.add(
                ResultText.time(sweep.effort().seconds(), outcome.readSeconds()).line());
        return lines;
    }

    /** The table's figures, which the report shows too. */
    public static List<TextColumn> columns(SweepOutcome outcome) {
        List<TextColumn> columns = new ArrayList<>();
        columns.add(numbers("budget", outcome, row -> outcome.point(row).budget()));
        if (outcome.sweep().points().stream().anyMatch(point -> point.plan().spent() < 0.999999 * point.budget())) {
            columns.add(
                    numbers("spent", outcome, row -> outcome.point(row).plan().spent()));
        }
        columns.add(numbers("value", outcome, row -> outcome.point(row).value()));
        DoubleFunction<String> bound = Figures.boundColumn(outcome.sweep().points().stream()
                .mapToDouble(Sweep.Point::upperBound)
                .toArray());
        columns.add(new TextColumn(
                "upper bound", row -> bound.apply(outcome.point(row).upperBound())));
        columns.add(new TextColumn("gap", row -> Figures.gap(outcome.point(row).gap())));
        columns.add(new TextColumn(
                "marginal", row -> Figures.rate(outcome.point(row).plan().marginalValue())));
        columns.add(new TextColumn("step return", row -> Figures.rate(outcome.stepReturn(row))));
        if (outcome.question().minAverageReturn().isPresent()) {
            columns.add(new TextColumn("average return", row -> Figures.rate(outcome.averageReturn(row))));
        }
        if (outcome.hasConstraints()) {
            columns.add(
                    new TextColumn("binding", row -> outcome.constraints(row).bindingInBrief()));
        }
        return columns;
    }

    public static String status(Status status) {
        String meaning = switch (status) {
            case OPTIMAL -> "the gap asked for is proven at every budget";
            case FINISHED -> "the gap asked for is not proven at every budget";
            case TIME_LIMIT, INTERRUPTED -> "a budget that was not reached has the best plan that fits it";
        };
        return status + ": " + meaning;
    }

    /** Where to stop, if that was asked. */
    public static Optional<Fact> stop(SweepOutcome outcome) {
        Question question = outcome.question();
        boolean average = question.minAverageReturn().isPresent();
        OptionalDouble rate = average ? question.minAverageReturn() : question.minReturn();
        if (rate.isEmpty()) {
            return Optional.empty();
        }
        String asked =
                (average ? "an average return of " : "a least return of ") + Figures.readable(rate.getAsDouble());
        OptionalInt row = outcome.stoppingRow();
        return Optional.of(new Fact(
                "stop at",
                row.isEmpty()
                        ? "none of these budgets: no plan found for them has " + asked
                        : Figures.readable(outcome.point(row.getAsInt()).budget()) + ": of these budgets, the best for "
                                + asked));
    }

    private static String bar(SweepOutcome outcome, int row) {
        double most = outcome.last().value();
        return "#"
                .repeat(
                        most > 0
                                ? (int) Math.round(PLOT_WIDTH
                                        * Math.max(0, outcome.point(row).value())
                                        / most)
                                : 0);
    }

    private static TextColumn numbers(String heading, SweepOutcome outcome, IntToDoubleFunction value) {
        DoubleFunction<String> format = Figures.column(
                IntStream.range(0, outcome.size()).mapToDouble(value).toArray());
        return new TextColumn(heading, row -> format.apply(value.applyAsDouble(row)));
    }

    private static List<String> cells(SweepOutcome outcome, IntFunction<String> cell) {
        return IntStream.range(0, outcome.size()).mapToObj(cell).toList();
    }
}
