package org.subascent.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.problem.Saturation;
import org.subascent.runtime.Workers;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomProblems;
import org.subascent.testing.Subsets;

class GainTableTest {
    /** A table over all items but the first, which stays where it is, and the plan that it stands at. */
    private static final class Walk {
        final Instance instance;
        final SplittableRandom random;
        final double[] x;
        final Choices choices;
        final GainTable table;
        final double rounding;

        Walk(Problem problem, long seed) {
            instance = new Instance(problem);
            random = new SplittableRandom(seed);
            x = Plans.randomAmounts(instance, random);
            int[] items = IntStream.range(1, instance.size()).toArray();
            double[][] amounts = Arrays.stream(items)
                    .mapToObj(i -> DoubleStream.of(
                                    instance.low(i), x[i], Plans.randomAmount(instance, i, random), instance.high(i))
                            .sorted()
                            .distinct()
                            .toArray())
                    .toArray(double[][]::new);
            choices = new Choices(instance, items, amounts);
            table = GainTable.of(instance, choices, x.clone(), Workers.ALONE);
            rounding = 1e-10 * instance.valueCeiling();
        }

        double valueWith(int... chosen) {
            double[] moved = x.clone();
            for (int c : chosen) {
                moved[choices.items[choices.position[c]]] = choices.amount[c];
            }
            return instance.value(moved);
        }

        double tableGain(int choice) {
            return table.score[choice] - table.score[table.current[choices.position[choice]]];
        }

        void moveAtRandom() {
            int c = random.nextInt(choices.size());
            assertThat(table.move(c)).isCloseTo(valueWith(c) - valueWith(), within(rounding));
            table.refresh();
            x[choices.items[choices.position[c]]] = choices.amount[c];
        }

        /** What each swap of an unused item for one in use gains, less the table's estimate of that. */
        DoubleStream swapErrors() {
            DoubleStream.Builder errors = DoubleStream.builder();
            for (int c = 0; c < choices.size(); c++) {
                int own = choices.position[c];
                double[] overlap = new double[choices.items.length + 1];
                table.addOverlaps(c, overlap);
                for (int p = 0; p < choices.items.length && c > table.current[own]; p++) {
                    int drop = choices.first[p];
                    if (p != own && table.current[p] > drop) {
                        errors.add(valueWith(c, drop) - valueWith() - (tableGain(c) + tableGain(drop) + overlap[p]));
                    }
                }
            }
            return errors.build();
        }
    }

    private static List<Problem> problems(long seed) {
        List<Problem> problems = new ArrayList<>();
        RandomProblems.MODELS.forEach(kind -> problems.add(new RandomProblems(seed).problem(kind, 7)));
        for (Saturation saturation : Saturation.values()) {
            problems.add(new RandomProblems(seed).saturation(saturation).problem(Model.Kind.CONCAVE, 7));
        }
        problems.add(RandomProblems.asBlackBox(problems.get(1)));
        problems.add(Subsets.budgetedCoverage(seed, 10, 12, 0.3, 500));
        return problems;
    }

    @Property(tries = 25, seed = "1")
    void everyGainStaysThatOfThePlainDefinition(@ForAll long seed) {
        for (Problem problem : problems(seed)) {
            Walk walk = new Walk(problem, seed);
            for (int step = 0; step < 25; step++) {
                for (int c = 0; c < walk.choices.size(); c++) {
                    assertThat(walk.tableGain(c))
                            .as("%s, step %d", problem.model().kind(), step)
                            .isCloseTo(walk.valueWith(c) - walk.valueWith(), within(walk.rounding));
                }
                walk.moveAtRandom();
            }
        }
    }

    @Property(tries = 25, seed = "2")
    void aSwapGainsAtLeastItsEstimate(@ForAll long seed) {
        for (Problem problem : problems(seed)) {
            Walk walk = new Walk(problem, seed);
            for (int step = 0; step < 5; step++) {
                walk.moveAtRandom();
                assertThat(walk.swapErrors().min().orElse(0))
                        .as("%s", problem.model().kind())
                        .isGreaterThanOrEqualTo(-walk.rounding);
            }
        }
    }

    @Property(tries = 25, seed = "3")
    void theEstimateIsExactForCoversAndFacilities(@ForAll long seed) {
        for (Problem problem :
                List.of(Subsets.budgetedCoverage(seed, 10, 12, 0.3, 500), Subsets.facilities(seed, 10, 4))) {
            Walk walk = new Walk(problem, seed);
            for (int step = 0; step < 5; step++) {
                walk.moveAtRandom();
                assertThat(walk.swapErrors().map(Math::abs).max().orElse(0)).isLessThanOrEqualTo(walk.rounding);
            }
        }
    }

    @Test
    void aWeightRaisesTheScoresOfAnUncoveredTargetButNotTheObjective() {
        Links links = Links.of(new int[] {0, 1, 1}, new int[] {0, 0, 1}, new double[] {1, 1, 1}, new double[] {3, 5});
        Instance instance =
                new Instance(Problem.of(Subsets.allOrNothing(1, 1), Model.concave(links, Saturation.CAP), 1));
        Choices choices = new Choices(instance, new int[] {0, 1}, new double[][] {{0, 1}, {0, 1}});
        GainTable table = GainTable.of(instance, choices, new double[] {1, 0}, Workers.ALONE);
        table.raiseWeight(0.5, new SplittableRandom(1));
        assertThat(table.score).containsExactly(0, 3, 0, 7.5);
        assertThat(table.move(3)).isEqualTo(5);
        table.raiseWeight(0.5, new SplittableRandom(1));
        assertThat(table.score).containsExactly(0, 0, 0, 7.5);
    }
}
