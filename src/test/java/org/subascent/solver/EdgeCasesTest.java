package org.subascent.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.subascent.problem.Curve;
import org.subascent.problem.InfeasibleException;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomProblems;

class EdgeCasesTest {
    private static Result solve(Items.Builder items, double budget, Algorithm algorithm) {
        return solve(Problem.of(items.build(), Model.sum(), budget), algorithm);
    }

    private static Result solve(Problem problem, Algorithm algorithm) {
        Result result =
                Solver.solve(problem, Options.builder().algorithm(algorithm).build());
        Plans.assertSound(result);
        return result;
    }

    @ParameterizedTest
    @EnumSource
    void theAnswerDoesNotDependOnUnits(Algorithm algorithm) {
        for (Model.Kind kind : List.of(Model.Kind.SUM, Model.Kind.COVERAGE, Model.Kind.FACILITY)) {
            Result usual = solve(new RandomProblems(7).problem(kind, 6), algorithm);
            for (double[] unit :
                    new double[][] {{1e-9, 1}, {1e12, 1}, {1, 1e-9}, {1, 1e12}, {1e12, 1e-9}, {1e-9, 1e12}}) {
                Result scaled =
                        solve(new RandomProblems(7).units(unit[0], unit[1]).problem(kind, 6), algorithm);
                assertThat(scaled.value() / unit[1])
                        .as("%s in %s", kind, Arrays.toString(unit))
                        .isCloseTo(usual.value(), withinPercentage(1e-5));
                assertThat(Arrays.stream(scaled.allocation())
                                .map(x -> x / unit[0])
                                .toArray())
                        .containsExactly(usual.allocation(), within(1e-4));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void fixedAndWorthlessItemsKeepTheirBounds(Algorithm algorithm) {
        Items.Builder items = Items.numbered(3).min(2, 3, 0).max(2, 9, 99).height(5, 0, 1);
        assertThat(solve(items, 10, algorithm).allocation()).containsExactly(2, 3, 5);
    }

    @ParameterizedTest
    @EnumSource
    void aBudgetAboveAllMaximaIsExplained(Algorithm algorithm) {
        Result result = solve(Items.numbered(2).max(2, 3).curve(Curve.HILL), 100, algorithm);
        assertThat(result.allocation()).containsExactly(2, 3);
        assertThat(result.gap()).isZero();
        assertThat(result.marginalValue()).isZero();
        assertThat(result.notes()).containsExactly("95 of the budget is unspent: every item is at its max.");
    }

    @ParameterizedTest
    @EnumSource
    void aBudgetOfZeroCountsTheResponseAtZeroSpend(Algorithm algorithm) {
        Result result = solve(Items.numbered(2).offset(3, 0).height(2, 5), 0, algorithm);
        assertThat(result.value()).isEqualTo(6);
        assertThat(result.upperBound()).isEqualTo(6);
        assertThat(result.marginalValue()).isCloseTo(5, within(1e-6));
        assertThat(solve(Items.numbered(2).offset(3, 0).height(2, 5), 1, algorithm)
                        .value())
                .isEqualTo(11);
    }

    @ParameterizedTest
    @EnumSource
    void oneItemTakesAllAndTiesGoToTheFirst(Algorithm algorithm) {
        assertThat(solve(Items.numbered(1).cost(4).curve(Curve.LOG), 10, algorithm)
                        .allocation())
                .containsExactly(2.5);
        assertThat(solve(Items.numbered(4).curve(Curve.THRESHOLD), 2.5, algorithm)
                        .allocation())
                .containsExactly(1, 1, 0, 0);
    }

    @ParameterizedTest
    @EnumSource
    void roundingDoesNotCostTheLastItemOrIncrement(Algorithm algorithm) {
        assertThat(solve(Items.numbered(5).curve(Curve.THRESHOLD).cost(0.1), 0.3, algorithm)
                        .value())
                .isEqualTo(3);
        assertThat(solve(Items.numbered(2).curve(Curve.THRESHOLD).scale(0.9).increment(0.3), 1, algorithm)
                        .allocation())
                .containsExactly(0.9, 0);
    }

    @Test
    void todaysPlanKeepsItsLastBit() {
        assertThat(solve(Items.numbered(1).cost(0.1).current(0.7), 0.1 * 0.7, Algorithm.AUTO)
                        .value())
                .isEqualTo(0.7);
    }

    @Test
    void freeItemsGetTheirMax() {
        assertThat(solve(Items.numbered(2).cost(0, 1).max(4), 1, Algorithm.AUTO).allocation())
                .containsExactly(4, 1);
    }

    @Test
    void minimaAboveTheBudgetGiveTheShortfall() {
        assertThatThrownBy(() -> solve(Items.numbered(2).min(4, 3).cost(2), 10, Algorithm.AUTO))
                .isInstanceOfSatisfying(
                        InfeasibleException.class,
                        fault -> assertThat(fault.shortfall()).isEqualTo(4))
                .hasMessageContaining("4 more than the budget");
    }

    @Test
    void aRangeWithoutAMultipleOfItsIncrementIsRefused() {
        assertThatThrownBy(() -> solve(Items.numbered(1).min(1).max(2).increment(3), 10, Algorithm.AUTO))
                .hasMessageStartingWith("items[0].increment");
    }

    @Test
    void aResponseThatOverflowsIsRefused() {
        assertThatThrownBy(() -> solve(Items.numbered(1).curve(Curve.POWER).shape(400), 1e6, Algorithm.AUTO))
                .hasMessageStartingWith("items[0].max");
    }
}
