package org.subascent.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.problem.Saturation;
import org.subascent.testing.Plans;

/** Inputs at which rounding could break the bound or the value. */
class ExtremeInputsTest {
    private static Result solve(Items.Builder items, Model model, double budget) {
        return Solver.solve(
                Problem.of(items.build(), model, budget),
                Options.builder().backend(BackendKind.CPU).gap(0).build());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-14, 1e-15, 3e-16, 9e-18, 1e-300})
    void aTinyIncrementDoesNotHideAThreshold(double increment) {
        Items.Builder items = Items.numbered(2)
                .curve(Curve.THRESHOLD)
                .scale(0.5, 0.54)
                .height(1, 2)
                .increment(increment);
        Result result = solve(items, Model.sum(), 1);
        assertThat(result.value()).isEqualTo(2);
        assertThat(result.upperBound()).isEqualTo(2);
    }

    @Test
    void aThresholdAtAMaxThatIsAMultipleIsReached() {
        Items.Builder items =
                Items.numbered(2).curve(Curve.THRESHOLD).max(1).height(1, 2).increment(1.0 / 49);
        Result result = solve(items, Model.sum(), 1.5);
        Plans.assertSound(result);
        assertThat(result.allocation()).containsExactly(0, 1);
    }

    @Test
    void theBoundAllowsForTheDriftOfAMillionEqualLinks() {
        int each = 1_000_000;
        int[] targets = IntStream.range(0, 2 * each).toArray();
        double[] weights = new double[targets.length];
        Arrays.fill(weights, 0.3);
        Links links = Links.of(Arrays.stream(targets).map(t -> t / each).toArray(), targets, weights);
        Problem problem = Problem.of(Items.numbered(2).max(1).build(), Model.concave(links, Saturation.CAP), 1);
        Options options = Options.builder()
                .backend(BackendKind.CPU)
                .algorithm(Algorithm.CA)
                .epsilon(0.5)
                .build();
        assertThat(Solver.solve(problem, options).upperBound()).isGreaterThanOrEqualTo(300_000);
    }

    @Test
    void theBoundCoversTheLittleThatHugeMinimaLeave() {
        Result result = solve(Items.numbered(2).min(1e15, 0).height(0, 1), Model.sum(), 1e15 + 100);
        Plans.assertSound(result);
        assertThat(result.upperBound()).isGreaterThanOrEqualTo(100);
    }

    @Test
    void minimaThatAddUpToTheBudgetLeaveNothing() {
        Result result = solve(Items.numbered(3).min(0.1, 0.7, 0), Model.sum(), 0.8);
        assertThat(result.allocation()).containsExactly(0.1, 0.7, 0);
    }

    @Test
    void theBoundCoversAPlanThatPassesTheBudgetByRounding() {
        Items.Builder items = Items.numbered(4).min(0.6, 0.35, 4e7, 0).max(9, 0.85, 7e8, 0.43);
        Model model = Model.blackBox(x -> Math.sqrt(14 * x[0] + 4.5 * x[1] + 6.8 * x[3]));
        for (int tenths = 15; tenths < 30; tenths++) {
            Plans.assertSound(solve(items, model, 4e7 + tenths / 10.0));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-12, 1e-18})
    void featuresOfLowRankKeepTheirDigitsUnderASmallRidge(double ridge) {
        double[][] features = {{1, 2, 3}, {2, 4, 6}};
        Result result = solve(Items.numbered(2).max(1), Model.logdet(features, ridge), 1.5);
        Plans.assertSound(result);
        assertThat(result.value()).isCloseTo(Math.log1p((56 + 0.5 * 14) / ridge), within(1e-9));
    }

    @Test
    void aRidgeBelowTheFeaturesRoundingIsRefused() {
        assertThatThrownBy(() -> solve(Items.numbered(1), Model.logdet(new double[][] {{1, 3}}, 1e-40), 1))
                .hasMessageStartingWith("the ridge is too small");
    }

    @Test
    void aFreeItemDoesNotSpoilTheSearch() {
        Model model = Model.blackBox(x -> Math.sqrt(x[0]) + 2 * Math.sqrt(x[1]) + x[2]);
        Result result = solve(Items.numbered(3).cost(1, 1, 0).max(9), model, 5);
        Plans.assertSound(result);
        assertThat(result.value()).isCloseTo(14, within(1e-6));
    }

    @Test
    void aQuadraticThatFallsAlongAFreeItemIsRefused() {
        Model model = Model.quadratic(Links.of(new int[] {0}, new int[] {0}, new double[] {-1}));
        assertThatThrownBy(() -> solve(Items.numbered(2).cost(0, 1).max(1), model, 0.5))
                .hasMessageContaining("not monotone");
    }

    @Test
    void theMarginalValueIsFiniteWhereTheNextStepOverflows() {
        Items.Builder items = Items.numbered(1).curve(Curve.POWER).shape(2000).increment(2);
        assertThat(solve(items, Model.sum(), 1).marginalValue()).isFinite();
    }
}
