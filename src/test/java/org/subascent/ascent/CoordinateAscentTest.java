package org.subascent.ascent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.subascent.backend.Grid;
import org.subascent.backend.PrimalPasses;
import org.subascent.curve.Candidates;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.problem.Saturation;
import org.subascent.runtime.Stopped;
import org.subascent.runtime.Workers;
import org.subascent.testing.EagerAscent;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomProblems;

class CoordinateAscentTest {
    private static double[] lazy(Instance instance, double epsilon) {
        Plan plan = Plan.lowest(instance);
        CoordinateAscent.run(Plans.engine(instance), plan, epsilon);
        return plan.amounts();
    }

    @Property(tries = 60, seed = "1")
    void lazinessTakesTheStepsOfThePseudocode(@ForAll long seed) {
        for (Model.Kind kind : RandomProblems.MODELS) {
            // These curves never go so flat that rounding alone decides between steps.
            Problem problem = new RandomProblems(seed)
                    .plain()
                    .saturation(Saturation.SQRT)
                    .curves(Curve.HILL, Curve.POWER, Curve.LOG, Curve.TABLE, Curve.THRESHOLD, Curve.LINEAR)
                    .problem(kind, 6);
            Instance instance = new Instance(problem);
            assertThat(lazy(instance, 0.05))
                    .as("%s", kind)
                    .containsExactly(EagerAscent.incremental(instance, 0.05).coordinateAscent(), within(1e-9));
        }
    }

    @Property(tries = 40, seed = "2")
    void lazinessReachesThePseudocodesValueOnEveryKindOfItem(@ForAll long seed) {
        for (Model.Kind kind : RandomProblems.MODELS) {
            Instance instance = new Instance(new RandomProblems(seed).problem(kind, 5));
            assertThat(instance.value(lazy(instance, 0.1)))
                    .as("%s", kind)
                    .isCloseTo(
                            instance.value(
                                    EagerAscent.fromScratch(instance, 0.1).coordinateAscent()),
                            withinPercentage(1e-7));
        }
    }

    @Test
    void theRatioIsOfTheGainAndNotOfTheValue() {
        // The first item's large value at zero must not draw the budget.
        Items items = Items.numbered(2)
                .curve(Curve.TANH, Curve.LINEAR)
                .height(100, 1)
                .offset(9, 0)
                .build();
        assertThat(lazy(new Instance(Problem.of(items, Model.sum(), 1)), 0.01)).containsExactly(0, 1);
    }

    @Test
    void anAscentInRoundsThatIsStoppedStillSpendsItsBudget() {
        Instance instance = new Instance(new RandomProblems(1)
                .plain()
                .curves(Curve.THRESHOLD)
                .problem(Model.Kind.SUM, 200)
                .withBudget(50));
        Plan plan = Plan.lowest(instance);
        Engine engine = Engine.onHost(instance, new Workers(1, () -> plan.left() < 50), new LongAdder());
        PrimalPasses passes = engine.host().primal(plan, IntStream.range(0, 200).toArray());
        Grid grid = new Grid(instance, 0.01, 50, 200, 0.02);
        assertThatThrownBy(() -> ThresholdGreedy.run(engine, passes, grid, 1)).isInstanceOf(Stopped.class);
        assertThat(plan.left()).isGreaterThan(40);
        assertThat(instance.spend(ThresholdGreedy.completed(instance, passes))).isBetween(49.0, 50.0);
    }

    @Test
    void stopsWhenNoStepGains() {
        Links links = Links.of(new int[] {0}, new int[] {0}, new double[] {1});
        Instance instance = new Instance(Problem.of(Items.numbered(2).max(1).build(), Model.facility(links), 1.5));
        assertThat(lazy(instance, 0.01)).containsExactly(1, 0);
    }

    @Test
    void theGridHasFewPointsInAnyUnit() {
        for (double range : new double[] {1e-7, 1, 1e7}) {
            Instance instance = new Instance(Problem.of(Items.numbered(10).build(), Model.sum(), range));
            Candidates steps = new Candidates();
            new Grid(instance, 0.01, range, 10, 0).list(0, 0, range, Integer.MAX_VALUE, steps);
            assertThat(steps.count).isEqualTo(23);
        }
    }

    @Test
    void theTargetSearchFindsTheLeastStepEvenBeforeAFlatStretch() {
        Items items = Items.numbered(2)
                .curve(Curve.TABLE, Curve.LINEAR)
                .points(0, new double[] {2, 6, 8}, new double[] {1, 1, 2})
                .increment(0, 0.75)
                .build();
        Plan plan = Plan.lowest(new Instance(Problem.of(items, Model.sum(), 10)));
        assertThat(TargetSearch.leastReaching(plan, 0, 1)).isEqualTo(2);
        assertThat(TargetSearch.leastReaching(plan, 0, 1.5)).isCloseTo(7, within(1e-14));
        assertThat(TargetSearch.leastReaching(plan, 1, 1)).isEqualTo(1.5);
    }

    @Property(tries = 30, seed = "3")
    void roundsLoseLittleAgainstThePapersSteps(@ForAll long seed) {
        for (Model.Kind kind : RandomProblems.MODELS) {
            Instance instance = new Instance(new RandomProblems(seed).problem(kind, 80));
            Plan plan = Plan.lowest(instance);
            Grid grid = new Grid(instance, 0.05, plan.left(), instance.size(), 0.02);
            Engine engine = Plans.engine(instance);
            ThresholdGreedy.run(
                    engine,
                    engine.host()
                            .primal(plan, IntStream.range(0, instance.size()).toArray()),
                    grid,
                    1);
            assertThat(instance.fits(plan.amounts())).isTrue();
            assertThat(plan.value()).as("%s", kind).isGreaterThan(0.98 * instance.value(lazy(instance, 0.05)));
        }
    }
}
