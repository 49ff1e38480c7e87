package org.subascent.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.subascent.problem.Constraint;
import org.subascent.problem.Curve;
import org.subascent.problem.InfeasibleException;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.solver.Algorithm;
import org.subascent.solver.ConstraintUse;
import org.subascent.solver.Options;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;
import org.subascent.solver.Status;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomProblems;

class ConstrainedSolveTest {
    /** Three items worth 3, 2 and 1 times the root of their amounts. */
    private static Problem roots(double budget, Constraint.Builder... constraints) {
        Items items =
                Items.numbered(3).curve(Curve.POWER).shape(0.5).height(3, 2, 1).build();
        return with(Problem.of(items, Model.sum(), budget), constraints);
    }

    private static Problem with(Problem problem, Constraint.Builder... constraints) {
        return problem.withConstraints(
                List.of(constraints).stream().map(Constraint.Builder::build).toList());
    }

    private static Result solve(Problem problem) {
        Result result = Solver.solve(problem);
        Plans.assertSound(result);
        return result;
    }

    private static InfeasibleException refusal(Problem problem) {
        return catchThrowableOfType(InfeasibleException.class, () -> Solver.solve(problem));
    }

    @Test
    void pricesAreTheSlopesThatCalculusGives() {
        Result result = solve(roots(
                100,
                Constraint.over("cap", 0).max(25),
                Constraint.over("floor", 2).min(39),
                Constraint.over("idle", 0, 1).max(90)));
        assertThat(result.allocation()).containsExactly(new double[] {25, 36, 39}, within(1e-6));
        assertThat(result.marginalValue()).isCloseTo(1.0 / 6, withinPercentage(0.1));
        assertThat(result.constraints()).extracting(ConstraintUse::binds).containsExactly(true, true, false);
        assertThat(result.constraints().get(0).price()).isCloseTo(0.3 - 1.0 / 6, withinPercentage(0.1));
        assertThat(result.constraints().get(1).price()).isCloseTo(1.0 / 6 - 0.5 / Math.sqrt(39), withinPercentage(0.1));
        assertThat(result.constraints().get(2).price()).isZero();
        assertThat(result.guarantee()).doesNotContain("Coordinate");
    }

    @Test
    void floorsThatAddUpToTheBudgetAreMetAndMoveWithIt() {
        Problem problem = roots(
                100,
                Constraint.over("first", 0).minShare(0.3),
                Constraint.over("others", 1, 2).minShare(0.7));
        Result result = solve(problem);
        assertThat(result.allocation()).containsExactly(new double[] {30, 56, 14}, within(1e-3));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        // The value grows with the root of the budget.
        assertThat(result.marginalValue()).isCloseTo(result.value() / 200, withinPercentage(0.1));
        assertThat(result.constraints().get(0).price()).isZero();
        assertThat(result.constraints().get(1).price())
                .isCloseTo(1.5 / Math.sqrt(30) - 1 / Math.sqrt(56), withinPercentage(0.5));
    }

    @Test
    void aCapOfZeroHasThePriceOfTheFirstUnit() {
        Items items = Items.numbered(2).height(5, 2).build();
        Result result = solve(with(
                Problem.of(items, Model.sum(), 10), Constraint.over("banned", 0).max(0)));
        assertThat(result.allocation()).containsExactly(0, 10);
        assertThat(result.constraints().get(0).price()).isCloseTo(3, withinPercentage(0.1));
    }

    @Test
    void aFloorMayCallForSpendThatAddsNothing() {
        Items items = Items.numbered(2)
                .curve(Curve.THRESHOLD, Curve.LINEAR)
                .scale(2, 1)
                .build();
        Result result = solve(with(
                Problem.of(items, Model.sum(), 10), Constraint.over("floor", 0).min(6)));
        assertThat(result.allocation()).containsExactly(new double[] {6, 4}, within(1e-6));
        assertThat(result.constraints().get(0).price()).isCloseTo(1, withinPercentage(0.1));
    }

    @Test
    void aThresholdThatTheFloorsMissByAHairIsRuledOut() {
        Items items = Items.numbered(3)
                .curve(Curve.THRESHOLD, Curve.TANH, Curve.TANH)
                .height(5, 1, 1)
                .max(3)
                .build();
        Result result = solve(with(
                Problem.of(items, Model.sum(), 3 - 1e-6),
                Constraint.over("others", 1, 2).min(2)));
        assertThat(result.value()).isCloseTo(2 * Math.tanh(1.5), withinPercentage(0.001));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void aFreeItemIsHeldBackByItsCarbon() {
        Items items = Items.numbered(2).cost(0, 1).max(10).height(1, 4).build();
        Result result = solve(with(
                Problem.of(items, Model.sum(), 3),
                Constraint.over("carbon", 0, 1).use(1, 2).max(10)));
        assertThat(result.allocation()).containsExactly(new double[] {4, 3}, within(1e-6));
    }

    @Test
    void budgetThatTheCapsLeaveUnspentIsExplained() {
        Result result = solve(roots(100, Constraint.over("all", 0, 1, 2).max(14)));
        assertThat(result.allocation()).containsExactly(new double[] {9, 4, 1}, within(1e-3));
        assertThat(result.marginalValue()).isZero();
        assertThat(result.notes()).singleElement().asString().contains("unspent: the constraints");
    }

    @Test
    void aConflictNamesOnlyItsMembersWithTheirNumbers() {
        InfeasibleException conflict = refusal(roots(
                100,
                Constraint.over("bystander", 0, 1).max(90),
                Constraint.over("north", 0).min(60),
                Constraint.over("idle", 1).max(50),
                Constraint.over("south", 2).minShare(0.5)));
        assertThat(conflict.isProven()).isTrue();
        assertThat(conflict.constraints()).containsExactly("north", "south");
        assertThat(conflict)
                .hasMessageContainingAll(
                        "infeasible",
                        "'north' needs at least 60, 'south' needs at least 50 (110 in all)",
                        "the budget allows at most 100");
    }

    @Test
    void oneConstraintMayConflictWithItsItemsLimitsOrIncrements() {
        Problem problem =
                Problem.of(Items.numbered(3).min(4).max(10).increment(2).build(), Model.sum(), 100);
        assertThat(refusal(with(problem, Constraint.over("a", 0, 1).max(7))))
                .hasMessage("infeasible: 'a' allows at most 7, but its items use 8 at their min");
        assertThat(refusal(with(problem, Constraint.over("a", 0, 1).min(21))))
                .hasMessage("infeasible: 'a' needs at least 21, but its items use 20 at their max");
        InfeasibleException odd =
                refusal(with(problem, Constraint.over("a", 0, 1, 2).min(21).max(21)));
        assertThat(odd.isProven()).isTrue();
        assertThat(odd).hasMessageContaining("increments");
    }

    @Test
    void withoutAProofItSaysOnlyThatNoPlanWasFound() {
        // No sum of even sizes is odd, which neither prices nor a short branching can tell.
        double[] sizes = new SplittableRandom(1)
                .ints(60, 1000, 2000)
                .mapToDouble(size -> 2 * size)
                .toArray();
        Items items = Items.numbered(60).max(1).increment(1).cost(sizes).build();
        Problem problem = with(
                Problem.of(items, Model.sum(), 1e6),
                Constraint.over("odd", IntStream.range(0, 60).toArray())
                        .min(90_001)
                        .max(90_001));
        Options brief = Options.builder().timeLimit(Duration.ofMillis(100)).build();
        InfeasibleException none = catchThrowableOfType(InfeasibleException.class, () -> Solver.solve(problem, brief));
        assertThat(none.isProven()).isFalse();
        assertThat(none.constraints()).containsExactly("odd");
        assertThat(none).hasMessageContaining("no plan was found").hasMessageNotContaining("infeasible");
    }

    @Test
    void aSolveWithNoTimeStillMeetsTheFloors() {
        Problem problem = roots(100, Constraint.over("floor", 1, 2).min(70));
        Result result = Solver.solve(
                problem, Options.builder().timeLimit(Duration.ofNanos(1)).build());
        Plans.assertSound(result);
        assertThat(result.upperBound()).isGreaterThanOrEqualTo(solve(problem).value());
    }

    @ParameterizedTest
    @EnumSource(names = {"CA", "CA_PLUS", "CA_PLUS_PLUS"})
    void thePapersAlgorithmsPointToAuto(Algorithm algorithm) {
        Options options = Options.builder().algorithm(algorithm).build();
        assertThatThrownBy(() -> Solver.solve(roots(9, Constraint.over("a", 0).max(1)), options))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining("choose the algorithm auto");
    }

    /** Caps on the groups of one partition, and floors on those of another that crosses it. */
    private static Problem crossing(Model.Kind kind, int n, int capped, int floored) {
        Problem problem = new RandomProblems(7).plain().curves(Curve.HILL).problem(kind, n);
        List<Constraint> constraints = new ArrayList<>();
        for (int group = 0; group < capped + floored; group++) {
            int own = group;
            Constraint.Builder builder = Constraint.over(
                    "g" + group,
                    IntStream.range(0, n)
                            .filter(i -> own < capped ? i % capped == own : i * floored / n == own - capped)
                            .toArray());
            constraints.add(
                    (group < capped ? builder.maxShare(1.1 / capped) : builder.minShare(0.9 / floored)).build());
        }
        return problem.withConstraints(constraints);
    }

    @Test
    void hundredsOfCrossingGroupsAreSolvedAlikeOnAnyNumberOfThreads() {
        Problem problem = crossing(Model.Kind.SUM, 6000, 150, 100);
        Options.Builder options = Options.builder().gap(2e-3);
        Result alone = Solver.solve(problem, options.threads(1).build());
        Plans.assertSound(alone);
        assertThat(alone.status()).isEqualTo(Status.OPTIMAL);
        assertThat(alone.constraints()).filteredOn(ConstraintUse::binds).hasSizeGreaterThan(20);
        Result shared = Solver.solve(problem, options.threads(3).build());
        assertThat(shared.allocation()).isEqualTo(alone.allocation());
        assertThat(shared.upperBound()).isEqualTo(alone.upperBound());
    }

    @Test
    void overlappingItemsInGroupsGetANarrowGap() {
        Result result = Solver.solve(
                crossing(Model.Kind.COVERAGE, 400, 20, 8),
                Options.builder().gap(0.02).build());
        Plans.assertSound(result);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    }
}
