package org.subascent.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.subascent.model.Instance;
import org.subascent.problem.Curve;
import org.subascent.problem.InfeasibleException;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Objective;
import org.subascent.problem.Problem;
import org.subascent.solver.Options;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;

class ExplanationTest {
    @ParameterizedTest
    @EnumSource(Model.Kind.class)
    void agreesWithThePlainObjective(Model.Kind kind) {
        Problem problem = Cases.random(kind, 10, 3);
        Result result = Solver.solve(problem, Cases.CPU.toBuilder().gap(0.3).build());
        Explanation why = Planner.explain(result);
        Instance instance = new Instance(problem);
        Items items = problem.items();
        double shares = 0;
        for (int item = 0; item < items.size(); item++) {
            shares += why.share(item);
            double[] x = result.allocation();
            x[item] = kind == Model.Kind.BLACK_BOX ? instance.low(item) : 0;
            assertThat(why.valueLostWithout(item)).isCloseTo(result.value() - instance.value(x), within(1e-9));
            double step = items.increment(item) > 0 ? items.increment(item) : 1e-6 * result.x(item);
            x[item] = result.x(item) + step;
            if (step > 0 && x[item] <= items.max(item) && items.curve(item) != Curve.THRESHOLD) {
                double rate = (instance.value(x) - result.value()) / (step * items.cost(item));
                assertThat(why.marginalReturn(item)).isCloseTo(rate, within(1e-5 + 1e-3 * rate));
            }
        }
        assertThat(shares).isCloseTo(1, within(1e-12));
    }

    @Test
    void namesTheLimitThatBindsAndWhatLiftingItWouldReturn() {
        Items items = Items.named("best", "middle", "worst", "fixed", "free")
                .height(9, 4, 1, 1, 1)
                .cost(3, 2, 1, 1, 0)
                .min(0, 0, 1, 2, 0)
                .max(2, 9, 9, 2, 1)
                .build();
        Explanation why = Planner.explain(Solver.solve(Problem.of(items, Model.sum(), 15), Cases.CPU));
        assertThat(IntStream.range(0, 5).mapToObj(why::limit).map(Object::toString))
                .containsExactly("max", "none", "min", "both", "max");
        assertThat(why.marginalReturn(0)).isCloseTo(3, within(1e-6));
        assertThat(why.marginalReturn(4)).isNaN();
        assertThat(why.today()).isEmpty();
    }

    @Test
    void aBlackBoxIsNeverCalledOutsideItsRanges() {
        Items items = Items.numbered(2).min(1).max(2, 9).current(0, 3).build();
        Objective inside = x -> x[0] < 1 || x[0] > 2 || x[1] < 1 ? Double.NaN : 5 * x[0] + x[1];
        Explanation why = Planner.explain(Solver.solve(Problem.of(items, Model.blackBox(inside), 6), Cases.CPU));
        assertThat(why.marginalReturn(0)).isCloseTo(5, within(1e-6));
        assertThat(why.valueLostWithout(0)).isCloseTo(5, within(1e-9));
        assertThat(why.today().orElseThrow().value()).isEmpty();
    }

    @Test
    void givesTheSpreadOverDraws() {
        double[] ones = {1, 1, 1, 1, 1};
        Items items = Items.numbered(1)
                .draws(0, new double[] {5, 1, 4, 2, 8}, ones, ones)
                .build();
        Explanation why = Planner.explain(Solver.solve(Problem.of(items, Model.sum(), 10), Cases.CPU));
        assertThat(why.response(0, 10)).isCloseTo(40, within(1e-9));
        assertThat(why.responseQuantile(0, 10, 0.05)).isCloseTo(12, within(1e-9));
        assertThat(why.responseQuantile(0, 10, 1)).isCloseTo(80, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(Model.Kind.class)
    void aFeasiblePlanOfTodayIsNeverBetterAlsoWithinAShareOfIt(Model.Kind kind) {
        Problem bare = Cases.random(kind, 4, 5);
        Result good = Solver.solve(bare, Cases.QUICK);
        Problem problem =
                Problem.of(bare.items().toBuilder().current(good.allocation()).build(), bare.model(), bare.budget());
        Options wideGap = Cases.CPU.toBuilder().gap(0.5).build();
        for (Problem each : List.of(problem, Planner.within(problem, 0.3), Planner.within(problem, 0))) {
            Comparison today =
                    Planner.explain(Solver.solve(each, wideGap)).today().orElseThrow();
            assertThat(today.obstacle()).isEmpty();
            assertThat(today.value()).hasValue(good.value());
            assertThat(today.lift().orElseThrow()).isNotNegative();
        }
    }

    @Test
    void withinNarrowsEachRangeButNeverWidensIt() {
        Items items = Items.numbered(3)
                .height(3, 2, 1)
                .max(110, 500, 500)
                .current(100)
                .build();
        Result result = Solver.solve(Planner.within(Problem.of(items, Model.sum(), 300), 0.3), Cases.CPU);
        assertThat(result.allocation()).containsExactly(new double[] {110, 120, 70}, within(1e-6));
        Comparison today = Planner.explain(result).today().orElseThrow();
        assertThat(today.lift().orElseThrow()).isCloseTo(40, within(1e-6));
        assertThat(today.relativeLift().orElseThrow()).isCloseTo(40.0 / 600, within(1e-6));
        assertThat(today.change(2)).isCloseTo(-30, within(1e-6));
        assertThatThrownBy(() ->
                        Planner.within(Problem.of(items.toBuilder().max(50).build(), Model.sum(), 1), 0.3))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContaining("max of 50");
    }

    @ParameterizedTest
    @CsvSource({
        "8, 8, 6 more than the budget",
        "0, 2, below its min of 1",
        "9, 0, above its max of 8",
        "1, 3, not a multiple"
    })
    void saysWhyTodaysPlanCannotBeCompared(double first, double second, String reason) {
        Items items = Items.numbered(2)
                .min(1, 0)
                .max(8)
                .increment(0, 2)
                .current(first, second)
                .build();
        Comparison today = Planner.explain(Solver.solve(Problem.of(items, Model.sum(), 10), Cases.CPU))
                .today()
                .orElseThrow();
        assertThat(today.obstacle().orElseThrow()).contains(reason);
        assertThat(today.lift()).isEmpty();
        assertThat(today.value()).hasValue(first + second);
    }
}
