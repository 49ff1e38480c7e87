package org.subascent.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.subascent.engine.Incumbent;
import org.subascent.model.Instance;
import org.subascent.model.Repair;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.runtime.Workers;
import org.subascent.solver.Options;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomProblems;
import org.subascent.testing.Subsets;

class TabuSearchTest {
    private static double[] search(Instance instance, double[] start, int number, long seed) {
        Core all = new Core(
                IntStream.range(0, instance.size()).toArray(), instance.box().high());
        SplittableRandom random = new SplittableRandom(seed + number);
        TabuSearch search = new TabuSearch(
                Plans.engine(instance),
                all,
                start,
                instance.value(start),
                TabuSearch.Settings.draw(number, random),
                random);
        search.run(10_000_000, new Incumbent(instance, 0, Workers.ALONE));
        return search.best();
    }

    /** The best of four searches from nothing, as a solve runs four. */
    private static double bestOfFour(Instance instance, long seed) {
        return IntStream.range(0, 4)
                .mapToDouble(
                        number -> instance.value(search(instance, instance.box().low(), number, seed)))
                .max()
                .orElseThrow();
    }

    @Property(tries = 12, seed = "1")
    void findsTheBestSubsetUnderEveryModel(@ForAll long seed) {
        for (Model.Kind kind : RandomProblems.MODELS) {
            Instance instance = new Instance(
                    new RandomProblems(seed).plain().curves(Curve.THRESHOLD).problem(kind, 12));
            assertThat(bestOfFour(instance, seed))
                    .as("%s", kind)
                    .isCloseTo(Subsets.best(instance), withinPercentage(1e-7));
        }
    }

    @Property(tries = 6, seed = "2")
    void findsAHiddenPartition(@ForAll long seed) {
        assertThat(bestOfFour(new Instance(Subsets.hiddenPartition(seed, 200, 100)), seed))
                .isEqualTo(100);
    }

    @Property(tries = 25, seed = "3")
    void endsOnAllowedAmountsWithinTheBudget(@ForAll long seed) {
        for (Model.Kind kind : RandomProblems.MODELS) {
            Instance instance = new Instance(new RandomProblems(seed).problem(kind, 1 + Math.floorMod(seed, 20)));
            double[] start = Repair.fit(instance, Plans.randomAmounts(instance, new SplittableRandom(seed)));
            double[] x = search(instance, start, 1, seed);
            assertThat(instance.fits(x)).as("%s", kind).isTrue();
            assertThat(Repair.fit(instance, x)).as("%s", kind).containsExactly(x);
        }
    }

    @Test
    void startsAnSCurveAndPaysForItFromTheDivisibleItems() {
        Items items = Items.numbered(7)
                .curve(Curve.HILL)
                .shape(1, 1, 1, 1, 1, 1, 8)
                .height(1, 1, 1, 1, 1, 1, 3)
                .max(4, 4, 4, 4, 4, 4, 1.5)
                .build();
        Instance instance = new Instance(Problem.of(items, Model.sum(), 6));
        double[] x = search(instance, new double[] {1, 1, 1, 1, 1, 1, 0}, 0, 1);
        assertThat(x[6]).isGreaterThan(1);
        assertThat(instance.value(x)).isGreaterThan(5);
        assertThat(instance.fits(x)).isTrue();
    }

    @Test
    void aSolveRepeatsWhateverTheThreads() {
        Problem problem = Subsets.budgetedCoverage(1, 900, 900, 0.015, 5000);
        Result alone = Solver.solve(problem, Options.builder().threads(1).build());
        Plans.assertSound(alone);
        for (int threads : new int[] {2, 7}) {
            Result result =
                    Solver.solve(problem, Options.builder().threads(threads).build());
            assertThat(result.allocation()).containsExactly(alone.allocation());
            assertThat(result.evaluations()).isEqualTo(alone.evaluations());
        }
    }

    @Test
    void aDefaultSolveProvesAHiddenPartitionOptimal() {
        Result result = Solver.solve(Subsets.hiddenPartition(5, 200, 100));
        assertThat(result.value()).isEqualTo(100);
        assertThat(result.upperBound()).isEqualTo(100);
    }

    @Test
    void restartsFollowLubysSequence() {
        assertThat(IntStream.rangeClosed(1, 15).map(Improver::luby))
                .containsExactly(1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8);
    }
}
