package org.subascent.ascent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.subascent.curve.Candidates;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.greedy.Ascents;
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
        return Plans.ascend(Plans.engine(instance), epsilon, 0);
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

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.04})
    void anAscentThatIsStoppedStillSpendsItsBudget(double slack) {
        Instance instance = new Instance(new RandomProblems(1)
                .plain()
                .curves(Curve.THRESHOLD)
                .problem(Model.Kind.SUM, 200)
                .withBudget(50));
        AtomicLong thousandthsSpent = new AtomicLong();
        Workers workers = new Workers(1, () -> thousandthsSpent.get() > 0);
        Engine plain = Engine.onHost(instance, workers, new LongAdder());
        Engine engine = new Engine(
                instance,
                plain.backends(),
                plain.host(),
                workers,
                plain.evaluations(),
                (stage, done, total) -> thousandthsSpent.set(done));
        Incumbent incumbent = new Incumbent(instance, 0, workers);
        assertThatThrownBy(() -> new Ascents(engine, incumbent, 1).coordinateAscent(new Accuracy(0.01, slack)))
                .isInstanceOf(Stopped.class);
        assertThat(thousandthsSpent.get()).isLessThan(200);
        assertThat(instance.spend(incumbent.amounts())).isBetween(49.0, 50.0);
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
            Grid.from(0.001 * range, instance, 0.01, range, 0).list(0, 0, range, Integer.MAX_VALUE, steps);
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
        assertThat(TargetValueSearch.run(plan, 0, 1)).isEqualTo(2);
        assertThat(TargetValueSearch.run(plan, 0, 1.5)).isCloseTo(7, within(1e-14));
        assertThat(TargetValueSearch.run(plan, 1, 1)).isEqualTo(1.5);
    }

    @Property(tries = 30, seed = "3")
    void roundsLoseLittleAgainstThePapersSteps(@ForAll long seed) {
        for (Model.Kind kind : RandomProblems.MODELS) {
            Instance instance = new Instance(new RandomProblems(seed).problem(kind, 80));
            double[] x = Plans.ascend(Plans.engine(instance), 0.05, 0.0396);
            assertThat(instance.fits(x)).isTrue();
            assertThat(instance.value(x)).as("%s", kind).isGreaterThan(0.98 * instance.value(lazy(instance, 0.05)));
        }
    }
}
