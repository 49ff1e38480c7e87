package org.subascent.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.subascent.bound.Certificate;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.guess.GuessBound;
import org.subascent.model.Instance;
import org.subascent.model.Repair;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.runtime.Workers;
import org.subascent.testing.BruteForce;
import org.subascent.testing.EagerAscent;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomProblems;

class GuessesTest {
    private static Result solve(Problem problem, Algorithm algorithm, double epsilon, int threads) {
        return Solver.solve(
                problem,
                Options.builder()
                        .algorithm(algorithm)
                        .epsilon(epsilon)
                        .gap(0)
                        .threads(threads)
                        .build());
    }

    @Property(tries = 12, seed = "1")
    void pruningKeepsTheValueOfTheFullEnumeration(@ForAll long seed) {
        for (Model.Kind kind : RandomProblems.MODELS) {
            Problem problem = new RandomProblems(seed).problem(kind, 5);
            double expected = Math.max(
                    Math.max(
                            solve(problem, Algorithm.CA_PLUS, 0.25, 1).value(),
                            solve(problem, Algorithm.CA_PLUS, 0.01, 1).value()),
                    EagerAscent.incremental(new Instance(problem), 0.25).bestGuess());
            Result result = solve(problem, Algorithm.CA_PLUS_PLUS, 0.25, 1);
            Plans.assertSound(result);
            assertThat(result.value()).as("%s", kind).isCloseTo(expected, withinPercentage(1e-6));
        }
    }

    /** Enough items for the bound to branch, and no best plan to start from, so that every guess is a contender. */
    @Property(tries = 10, seed = "4")
    void noGuessIsWorthMoreThanItsBound(@ForAll long seed) {
        for (Model.Kind kind : RandomProblems.MODELS) {
            Instance instance = new Instance(new RandomProblems(seed).problem(kind, 12));
            Engine engine = Plans.engine(instance);
            Incumbent lowest = new Incumbent(instance, 0, Workers.ALONE);
            GuessBound bound = GuessBound.of(engine, new Certificate(engine, lowest, 0), lowest);
            SplittableRandom random = new SplittableRandom(seed);
            double[] best = Solver.solve(
                            instance.problem(), Options.builder().gap(1e-2).build())
                    .allocation();
            for (int trial = 0; trial < 20; trial++) {
                int first = random.nextInt(12);
                int second = (first + random.nextInt(1, 12)) % 12;
                double[] x = best.clone();
                x[first] = trial % 2 == 0 ? x[first] : Plans.randomAmount(instance, first, random);
                x = Repair.fit(instance, x);
                GuessBound fixed = bound.fix(engine, first, x[first]);
                assertThat(List.of(
                                bound.with(first, x[first]),
                                fixed.with(second, x[second]),
                                fixed.withAtLeast(second, x[second] / 2)))
                        .as("%s", kind)
                        .allSatisfy(atMost(instance.value(x)));
            }
        }
    }

    private static Consumer<Double> atMost(double value) {
        return bound -> assertThat(value).isLessThanOrEqualTo(bound);
    }

    @Property(tries = 6, seed = "2")
    void oneAnswerWhateverTheThreads(@ForAll long seed) {
        Problem problem = new RandomProblems(seed).problem(Model.Kind.COVERAGE, 9);
        assertThat(solve(problem, Algorithm.CA_PLUS_PLUS, 0.2, 5).allocation())
                .isEqualTo(solve(problem, Algorithm.CA_PLUS_PLUS, 0.2, 1).allocation());
    }

    @Test
    void eachAlgorithmBeatsTheOneBefore() {
        double[] sizes = {1, 100, 50, 50, 60};
        Items items = Items.numbered(5)
                .curve(Curve.THRESHOLD)
                .scale(sizes)
                .max(sizes)
                .height(2, 80, 50, 50, 61)
                .build();
        Problem problem = Problem.of(items, Model.sum(), 100);
        assertThat(solve(problem, Algorithm.CA, 0.1, 2).value()).isEqualTo(63);
        assertThat(solve(problem, Algorithm.CA_PLUS, 0.1, 2).value()).isEqualTo(80);
        assertThat(solve(problem, Algorithm.CA_PLUS_PLUS, 0.1, 2).value()).isEqualTo(100);
    }

    @Property(tries = 15, seed = "3")
    void thePapersGuaranteesHoldWithoutDiminishingReturns(@ForAll long seed) {
        for (Model.Kind kind : RandomProblems.MODELS) {
            Problem problem = new RandomProblems(seed)
                    .plain()
                    .curves(Curve.HILL, Curve.POWER, Curve.LOGISTIC)
                    .problem(kind, 4);
            double best = BruteForce.best(problem);
            assertThat(solve(problem, Algorithm.CA_PLUS, 0.01, 1).value())
                    .isGreaterThanOrEqualTo((0.387 - 0.02) * best);
            assertThat(solve(problem, Algorithm.CA_PLUS_PLUS, 0.1, 1).value())
                    .isGreaterThanOrEqualTo((1 - 1 / Math.E) * best);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void handlesFewerThanThreeItemsAndItemsThatGainNothing(int n) {
        Items items = Items.numbered(n)
                .curve(Curve.HILL)
                .shape(2)
                .height(Arrays.copyOf(new double[] {1}, n))
                .build();
        assertThat(solve(Problem.of(items, Model.sum(), 1), Algorithm.CA_PLUS_PLUS, 0.1, 2)
                        .value())
                .isEqualTo(0.5);
    }

    @Test
    void statesTheNumberOfGuessesBeforeItStarts() {
        List<Progress> heard = new ArrayList<>();
        Solver.solve(
                new RandomProblems(1).plain().problem(Model.Kind.COVERAGE, 6),
                Options.builder()
                        .algorithm(Algorithm.CA_PLUS_PLUS)
                        .epsilon(0.5)
                        .gap(0)
                        .listener(heard::add)
                        .build());
        Progress first = heard.stream()
                .filter(progress -> progress.stage().equals("guesses"))
                .findFirst()
                .orElseThrow();
        assertThat(first.done()).isZero();
        assertThat(first.total()).isEqualTo(6 * 5 * 3 * 3);
    }
}
