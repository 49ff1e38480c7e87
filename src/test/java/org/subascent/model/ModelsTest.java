package org.subascent.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.subascent.curve.Candidates;
import org.subascent.curve.Curves;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Model.Kind;
import org.subascent.problem.Problem;
import org.subascent.problem.Saturation;
import org.subascent.runtime.Workers;
import org.subascent.summary.Summaries;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomProblems;

class ModelsTest {
    static List<Kind> models() {
        return RandomProblems.MODELS;
    }

    @Test
    void valuesFollowTheDocumentedFormulas() {
        Links links =
                Links.of(new int[] {0, 1, 1}, new int[] {0, 0, 1}, new double[] {0.5, 0.2, 0.1}, new double[] {3, 5});
        assertValue(Model.sum(), 3);
        assertValue(Model.coverage(links), 3 * (1 - 0.5 * 0.64) + 5 * 0.19);
        assertValue(Model.reach(links), 3 * (1 - 0.5 * 0.6) + 5 * 0.2);
        assertValue(Model.concave(links, Saturation.SQRT), 3 * Math.sqrt(0.9) + 5 * Math.sqrt(0.2));
        assertValue(Model.concave(links, Saturation.LOG), 3 * Math.log(1.9) + 5 * Math.log(1.2));
        assertValue(Model.concave(links, Saturation.CAP), 3 * 0.9 + 5 * 0.2);
        assertValue(Model.facility(links), 3 * 0.5 + 5 * 0.2);
        assertValue(
                Model.quadratic(Links.of(new int[] {0, 1}, new int[] {1, 1}, new double[] {-0.1, 0.5})), 3 - 0.2 + 2);
        assertValue(Model.logdet(new double[][] {{1, 0}, {1, 1}}, 2), Math.log(2.5 * 2 - 1));
        assertValue(Model.logdet(new double[][] {{1, 0}, {0, 1}}, 1e12), 3e-12 - 2.5e-24);
    }

    private static void assertValue(Model model, double expected) {
        Instance instance = new Instance(Problem.of(Items.numbered(2).max(2).build(), model, 3));
        assertThat(instance.value(new double[] {1, 2})).isCloseTo(expected, withinPercentage(1e-11));
    }

    @Property(tries = 200, seed = "11")
    void quickBoundsOnGainsAndValuesHold(@ForAll long seed) {
        for (Kind kind : models()) {
            Instance instance = new Instance(new RandomProblems(seed).problem(kind, 6));
            OuterFunction outer = instance.outer();
            outer.prepareForScans(Workers.ALONE);
            SplittableRandom random = new SplittableRandom(seed);
            Plan plan = new Plan(instance, Plans.randomAmounts(instance, random));
            double[] highest = instance.curves().responses(instance.box().high());
            assertThat(outer.ceiling(highest, Workers.ALONE))
                    .isGreaterThanOrEqualTo(outer.value(highest) * (1 - 1e-12));
            for (int i = 0; i < instance.size(); i++) {
                double rise = highest[i] - plan.response(i);
                double share = random.nextDouble(0.01, 1);
                double shorter = plan.state().gain(i, plan.response(i) + share * rise);
                assertThat(plan.state().gain(i, highest[i]))
                        .isGreaterThanOrEqualTo(
                                outer.leastRetained(i, rise) * shorter / share - 1e-10 * instance.valueCeiling());
            }
        }
    }

    @Property(tries = 300, seed = "1")
    void gainsUpAndDownEqualFreshDifferences(@ForAll long seed) {
        for (Kind kind : models()) {
            Instance instance = new Instance(new RandomProblems(seed).problem(kind, 6));
            SplittableRandom random = new SplittableRandom(seed);
            Plan plan = new Plan(instance, Plans.randomAmounts(instance, random));
            for (int move = 0; move < 20; move++) {
                int item = random.nextInt(instance.size());
                double to = Plans.randomAmount(instance, item, random);
                double before = instance.value(plan.amounts());
                double gain = plan.gain(item, to);
                double tolerance = 1e-11 * (1 + instance.valueCeiling());
                if (to > plan.x(item)) {
                    assertThat(gainInBulk(plan, item, to))
                            .as("%s in bulk", kind)
                            .isCloseTo(gain, within(tolerance));
                }
                plan = move % 7 == 0 ? plan.copy() : plan;
                plan.move(item, to);
                assertThat(gain).as("%s", kind).isCloseTo(instance.value(plan.amounts()) - before, within(tolerance));
            }
        }
    }

    private static double gainInBulk(Plan plan, int item, double to) {
        Candidates steps = new Candidates();
        steps.add(to);
        plan.instance().curves().rises(item, plan.x(item), steps);
        plan.state().gains(item, plan.response(item), steps);
        return steps.gain[0];
    }

    @ParameterizedTest
    @MethodSource("models")
    void stateDoesNotDriftInAMillionSteps(Kind kind) {
        Instance instance = new Instance(
                new RandomProblems(5).curves(Curve.LINEAR, Curve.POWER).problem(kind, 12));
        SplittableRandom random = new SplittableRandom(5);
        Plan plan = Plan.lowest(instance);
        for (int step = 0; step < 1_000_000; step++) {
            int item = random.nextInt(instance.size());
            plan.move(item, Plans.randomAmount(instance, item, random));
        }
        Plan fresh = new Plan(instance, plan.amounts());
        assertThat(plan.left()).isCloseTo(fresh.left(), within(1e-14 * instance.budget()));
        for (int i = 0; i < instance.size(); i++) {
            for (double to : new double[] {instance.low(i), instance.high(i)}) {
                assertThat(plan.gain(i, to)).isCloseTo(fresh.gain(i, to), within(1e-12 * instance.valueCeiling()));
            }
        }
    }

    @Property(tries = 200, seed = "1")
    void aRelaxationOverestimatesHoweverItIsTuned(@ForAll long seed) {
        for (Kind kind : models()) {
            Problem problem = new RandomProblems(seed).problem(kind, 5);
            assertOverestimates(new Instance(problem), new SplittableRandom(seed));
            assertOverestimates(new Instance(RandomProblems.asBlackBox(problem)), new SplittableRandom(seed));
        }
    }

    private static void assertOverestimates(Instance instance, SplittableRandom random) {
        Curves curves = instance.curves();
        Relaxation relaxation = instance.outer()
                .relax(
                        instance.outer()
                                .multipliersAt(curves.responses(Plans.randomAmounts(instance, random)), Workers.ALONE),
                        Workers.ALONE);
        relaxation.confine(instance.box(), curves);
        for (int trial = 0; trial < 15; trial++) {
            double[] z = curves.responses(Plans.randomAmounts(instance, random));
            double estimate = relaxation.constant();
            for (int i = 0; i < z.length; i++) {
                estimate += relaxation.itemTerm(i).at(z[i]);
            }
            double value = instance.outer().value(z);
            assertThat(estimate)
                    .as("%s", instance.problem().model().kind())
                    .isGreaterThanOrEqualTo(value * (1 - 1e-12) - 1e-15);
            // Weights beyond 0 and 1 too, as extrapolated picks have.
            Picks picks = new Picks(
                    curves.responses(instance.box().low()),
                    z,
                    random.doubles(z.length, -1, 2).toArray(),
                    i -> 1,
                    new Summaries.PerThread(1));
            relaxation.tighten(picks, Workers.ALONE);
        }
    }

    @Test
    void refusesAReachProbabilityAboveOneNamingTheRow() {
        Links links = Links.of(new int[] {1, 0}, new int[] {0, 0}, new double[] {0.6, 0.4});
        Problem problem = Problem.of(Items.numbered(2).max(2).build(), Model.reach(links), 9);
        assertThatThrownBy(() -> new Instance(problem))
                .hasMessageStartingWith("links[0].weight")
                .hasMessageContaining("reach probability");
    }

    @Test
    void refusesAQuadraticThatFallsOrHasAPositiveWeight() {
        int[] item = {0, 1};
        int[] target = {1, 2};
        Problem falling = Problem.of(
                Items.numbered(3).max(2).build(),
                Model.quadratic(Links.of(item, target, new double[] {-0.1, -0.6})),
                9);
        assertThatThrownBy(() -> new Instance(falling))
                .hasMessageStartingWith("links[1].weight")
                .hasMessageContaining("not monotone");
        assertThatThrownBy(() -> Model.quadratic(Links.of(item, target, new double[] {-0.1, 0.1})))
                .hasMessageStartingWith("links[1].weight");
    }
}
