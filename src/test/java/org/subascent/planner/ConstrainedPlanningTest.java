package org.subascent.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.subascent.problem.Constraint;
import org.subascent.problem.Curve;
import org.subascent.problem.InfeasibleException;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.solver.Options;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;
import org.subascent.solver.Status;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomConstraints;
import org.subascent.testing.RandomProblems;

class ConstrainedPlanningTest {
    private static final Options OPTIONS = Options.builder().threads(1).build();

    /** Two items worth 4 and 1 times the root of their amounts. */
    private static Problem roots(Constraint.Builder... constraints) {
        Items items = Items.numbered(2)
                .curve(Curve.POWER)
                .shape(0.5)
                .height(4, 1)
                .current(90, 10)
                .build();
        return Problem.of(items, Model.sum(), 100)
                .withConstraints(Arrays.stream(constraints)
                        .map(Constraint.Builder::build)
                        .toList());
    }

    /** The weak item must have half the budget and at most 100, so only the budgets from 40 to 200 have plans. */
    private static Problem window() {
        return roots(
                Constraint.over("weak", 1).minShare(0.5).max(100),
                Constraint.over("strong", 0).min(20));
    }

    @Test
    void aSweepMovesSharesWithTheBudgetAndLeavesOutBudgetsThatHaveNoPlan() {
        Sweep sweep = Planner.sweep(window(), new double[] {10, 50, 128, 200, 300}, OPTIONS);
        assertThat(sweep.points()).extracting(Sweep.Point::budget).containsExactly(50.0, 128.0, 200.0);
        for (Sweep.Point point : sweep.points()) {
            Plans.assertSound(point.plan());
            assertThat(point.plan().budget()).isEqualTo(point.budget());
            assertThat(point.value()).isCloseTo(5 * Math.sqrt(point.budget() / 2), withinPercentage(1e-4));
        }
        assertThat(sweep.status()).isEqualTo(Status.OPTIMAL);
        assertThat(sweep.effort().warnings())
                .singleElement()
                .asString()
                .contains("leaves out 2 budgets", "'strong' needs at least 20");
    }

    @Test
    void aSweepWithoutAnyPlanSaysWhy() {
        InfeasibleException none = catchThrowableOfType(
                InfeasibleException.class, () -> Planner.sweep(window(), new double[] {10, 300}, OPTIONS));
        assertThat(none.isProven()).isTrue();
        assertThat(none.constraints()).containsExactly("weak");
    }

    @Test
    void theLeastBudgetIsFoundAndProvenThoughLargerOnesHaveNoPlan() {
        for (double budget : new double[] {72, 198}) {
            BudgetChoice choice = Planner.leastBudget(window(), 5 * Math.sqrt(budget / 2), OPTIONS);
            Plans.assertSound(choice.result());
            assertThat(choice.budget()).isCloseTo(budget, withinPercentage(0.01));
            assertThat(choice.budgetLowerBound().orElseThrow()).isBetween(0.999 * budget, budget);
        }
    }

    @Test
    void aLowTargetStillNeedsTheBudgetThatTheFloorsDo() {
        assertThat(Planner.leastBudget(window(), 0, OPTIONS).budget()).isCloseTo(40, withinPercentage(0.01));
    }

    @Test
    void aTargetBeyondTheCapsIsOutOfReach() {
        InfeasibleException none = catchThrowableOfType(
                InfeasibleException.class,
                () -> Planner.leastBudget(roots(Constraint.over("all", 0, 1).max(17)), 18, OPTIONS));
        assertThat(none.isProven()).isTrue();
        assertThat(none.shortfall()).isCloseTo(1, within(0.01));
    }

    @Test
    void spendingStopsWhereTheConstrainedReturnFalls() {
        // The value is 5 times the root of half the budget, whose slope is 0.25 at 50.
        BudgetChoice choice = Planner.stopAtReturn(window().withBudget(1000), 0.25, OPTIONS);
        Plans.assertSound(choice.result());
        assertThat(choice.budget()).isCloseTo(50, withinPercentage(1));
    }

    @Test
    void floorsAreMetHoweverLittleTheyReturn() {
        Problem problem = roots(Constraint.over("weak", 1).min(400));
        double ample = Planner.ampleBudget(problem, 1).orElseThrow();
        Result result =
                Planner.stopAtReturn(problem.withBudget(ample), 1, OPTIONS).result();
        assertThat(result.allocation()).containsExactly(new double[] {4, 400}, within(0.2));
    }

    @Test
    void aQuestionThatRunsOutOfTimeStillMeetsTheConstraints() {
        Options none = OPTIONS.toBuilder().timeLimit(Duration.ofNanos(1)).build();
        Planner.sweep(window(), new double[] {50, 100, 150}, none)
                .points()
                .forEach(point -> Plans.assertSound(point.plan()));
        Plans.assertSound(Planner.stopAtReturn(window(), 0.25, none).result());
    }

    @Test
    void stayingNearTodayKeepsTheConstraintsWhichTodaysPlanMayBreak() {
        Result result =
                Solver.solve(Planner.within(roots(Constraint.over("strong", 0).max(70)), 0.5));
        assertThat(result.allocation()).containsExactly(new double[] {70, 15}, within(1e-6));
        Comparison today = Planner.explain(result).today().orElseThrow();
        assertThat(today.obstacle().orElseThrow()).contains("it uses 90 of 'strong', above its max of 70");
        assertThat(today.lift()).isEmpty();
    }

    @Property(tries = 12, seed = "1")
    void noBudgetOfASweepBeatsTheLeastBudgetOrItsProof(@ForAll long seed) {
        Problem problem = new RandomConstraints(seed).feasible(new RandomProblems(seed).problem(Model.Kind.SUM, 3), 2);
        double[] budgets = IntStream.rangeClosed(1, 12)
                .mapToDouble(k -> problem.budget() * (k / 8.0))
                .toArray();
        double target = 0.9 * Solver.solve(problem, OPTIONS).value();
        double first = Planner.sweep(problem, budgets, OPTIONS).points().stream()
                .filter(point -> point.value() >= target)
                .findFirst()
                .orElseThrow()
                .budget();
        BudgetChoice choice = Planner.leastBudget(problem, target, OPTIONS);
        Plans.assertSound(choice.result());
        assertThat(choice.result().value()).isGreaterThanOrEqualTo(target);
        assertThat(choice.budget()).isLessThanOrEqualTo(1.001 * first);
        assertThat(choice.budgetLowerBound().orElseThrow()).isLessThanOrEqualTo(first);
    }
}
