package org.subascent.io.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.subascent.planner.Planner;
import org.subascent.planner.Sweep;
import org.subascent.problem.Constraint;
import org.subascent.solver.ConstraintUse;
import org.subascent.solver.Result;

/**
 * Everything that the writers tell of a sweep.
 *
 * @param summary what was read, in one line
 */
public record SweepOutcome(Sweep sweep, Question question, String summary, double readSeconds, List<String> warnings) {
    public SweepOutcome {
        warnings = List.copyOf(warnings);
    }

    public int size() {
        return sweep.points().size();
    }

    public Sweep.Point point(int row) {
        return sweep.points().get(row);
    }

    /** The solve that tells what ran. */
    public Result last() {
        return point(size() - 1).plan();
    }

    /** What each unit of budget since the row before has bought; NaN in the first row. */
    public double stepReturn(int row) {
        return row == 0
                ? Double.NaN
                : (point(row).value() - point(row - 1).value())
                        / (point(row).budget() - point(row - 1).budget());
    }

    /** Value over spend; NaN where nothing is spent. */
    public double averageReturn(int row) {
        double spent = point(row).plan().spent();
        return spent > 0 ? point(row).value() / spent : Double.NaN;
    }

    /**
     * With a least return, the first row whose plan has the most value net of that return on what it spends. With a
     * least average return, the first with the most value among those that have it, if any does.
     */
    public OptionalInt stoppingRow() {
        if (question.minAverageReturn().isPresent()) {
            IntPredicate qualifies = row -> Planner.hasAverageReturn(
                    point(row).plan(), question.minAverageReturn().getAsDouble());
            int best = firstHighest(row -> qualifies.test(row) ? point(row).value() : Double.NEGATIVE_INFINITY);
            return qualifies.test(best) ? OptionalInt.of(best) : OptionalInt.empty();
        }
        if (question.minReturn().isEmpty()) {
            return OptionalInt.empty();
        }
        double rate = question.minReturn().getAsDouble();
        return OptionalInt.of(firstHighest(
                row -> point(row).value() - rate * point(row).plan().spent()));
    }

    /** The row whose plan a report shows: where to stop, else the nearest to the problem's budget, else the last. */
    public int featuredRow() {
        double budget = question.givenBudget().orElse(point(size() - 1).budget());
        return stoppingRow()
                .orElseGet(() -> firstHighest(row -> -Math.abs(point(row).budget() - budget)));
    }

    private int firstHighest(IntToDoubleFunction score) {
        return IntStream.range(0, size())
                .reduce((best, row) -> score.applyAsDouble(row) > score.applyAsDouble(best) ? row : best)
                .orElseThrow();
    }

    public Outcome featured() {
        Result plan = point(featuredRow()).plan();
        return new Outcome(
                plan,
                Planner.explain(plan),
                question,
                Optional.empty(),
                summary,
                readSeconds,
                plan.seconds(),
                warnings);
    }

    /** What CSV and JSON give for each budget. Stored formats: add at the end, and never rename. */
    public List<FigureColumn> columns() {
        List<FigureColumn> columns = new ArrayList<>(List.of(
                new FigureColumn("budget", row -> point(row).budget()),
                new FigureColumn("spent", row -> point(row).plan().spent()),
                new FigureColumn("value", row -> point(row).value()),
                new FigureColumn("upperBound", row -> point(row).upperBound()),
                new FigureColumn("gap", row -> point(row).gap()),
                new FigureColumn("marginalValue", row -> point(row).plan().marginalValue()),
                new FigureColumn("stepReturn", this::stepReturn)));
        question.minAverageReturn()
                .ifPresent(rate -> columns.add(new FigureColumn("averageReturn", this::averageReturn)));
        if (hasConstraints()) {
            columns.add(
                    new FigureColumn("binding", row -> (double) constraints(row).binding()));
        }
        return columns;
    }

    boolean hasConstraints() {
        return !last().problem().constraints().isEmpty();
    }

    /** The plan may come from a solve for another budget, at which the shares were other amounts. */
    ConstraintRows constraints(int row) {
        Result plan = point(row).plan();
        double budget = point(row).budget();
        return new ConstraintRows(IntStream.range(0, plan.constraints().size())
                .mapToObj(k -> restated(
                        plan.constraints().get(k), plan.problem().constraints().get(k), budget))
                .toList());
    }

    private static ConstraintUse restated(ConstraintUse use, Constraint constraint, double budget) {
        double min = constraint.minAt(budget);
        double max = constraint.maxAt(budget);
        boolean atMin = use.min() > 0 && use.used() - use.min() < use.max() - use.used();
        boolean binds = use.binds() && (atMin ? min >= use.min() : max <= use.max());
        return new ConstraintUse(use.name(), use.used(), min, max, binds, binds ? use.price() : 0);
    }
}
