package org.subascent.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.subascent.problem.Curve;
import org.subascent.problem.IncrementalObjective;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Objective;
import org.subascent.problem.ObjectiveException;
import org.subascent.problem.Problem;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomProblems;

class LibraryTest {
    private static final Items BOX = Items.numbered(4).max(3).build();

    private static double overlapping(double[] x) {
        return Math.sqrt(x[0] * x[0] + x[1] + 1) + Math.log1p(2 * x[2] + x[3]);
    }

    @ParameterizedTest
    @EnumSource
    void aBlackBoxAgreesWithTheModelItHides(Algorithm algorithm) {
        Problem problem = new RandomProblems(3).plain().curves(Curve.HILL).problem(Model.Kind.COVERAGE, 5);
        Options options = Options.builder().algorithm(algorithm).gap(1e-3).build();
        Result hidden = Solver.solve(RandomProblems.asBlackBox(problem), options);
        Plans.assertSound(hidden);
        assertThat(hidden.value()).isCloseTo(Solver.solve(problem, options).value(), withinPercentage(0.2));
    }

    @Test
    void incrementalGainsSpareTheFullObjective() {
        AtomicLong fullCalls = new AtomicLong();
        IncrementalObjective roots = new IncrementalObjective() {
            @Override
            public double value(double[] x) {
                fullCalls.incrementAndGet();
                return Arrays.stream(x).map(Math::sqrt).sum();
            }

            @Override
            public Tracker track(double[] x) {
                return new Tracker() {
                    @Override
                    public double gain(int item, double to) {
                        return Math.sqrt(to) - Math.sqrt(x[item]);
                    }

                    @Override
                    public void move(int item, double to) {
                        x[item] = to;
                    }
                };
            }
        };
        Result result = Solver.solve(
                Problem.of(BOX, Model.blackBox(roots), 4),
                Options.builder().algorithm(Algorithm.CA).build());
        assertThat(result.value()).isCloseTo(4, within(1e-3));
        assertThat(fullCalls.get()).isLessThan(result.evaluations() / 50);
    }

    @Test
    void aFaultyObjectiveEndsTheSolveNamingThePoint() {
        IllegalStateException own = new IllegalStateException("no data");
        Map<String, DoubleUnaryOperator> faults = Map.of(
                "returned NaN", value -> Double.NaN,
                "must never fall", value -> -value,
                "no data",
                        value -> {
                            throw own;
                        });
        faults.forEach((message, fault) -> {
            Objective faulty = x -> x[1] > 1 && x[1] < 2 ? fault.applyAsDouble(overlapping(x)) : overlapping(x);
            assertThatThrownBy(() -> Solver.solve(Problem.of(BOX, Model.blackBox(faulty), 4)))
                    .hasMessageContaining(message)
                    .hasMessageContaining("at x = [")
                    .isInstanceOfSatisfying(
                            ObjectiveException.class,
                            thrown -> assertThat(thrown.point()[1]).isBetween(1.0, 2.0));
        });
    }

    @Test
    void anObjectiveThatIsNotThreadSafeStaysOnTheSolvingThread() {
        Set<Thread> callers = ConcurrentHashMap.newKeySet();
        Objective watched = x -> {
            callers.add(Thread.currentThread());
            return overlapping(x);
        };
        Solver.solve(
                Problem.of(BOX, Model.blackBox(watched), 4),
                Options.builder()
                        .threads(4)
                        .algorithm(Algorithm.CA_PLUS_PLUS)
                        .epsilon(0.3)
                        .build());
        assertThat(callers).containsExactly(Thread.currentThread());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ascent", "bound", "improve", "branch"})
    void cancellingInAnyStageReturnsASoundPlan(String stage) {
        Cancellation cancellation = new Cancellation();
        ProgressListener listener = progress -> {
            if (progress.stage().equals(stage)) {
                cancellation.cancel();
            }
        };
        Problem problem = new RandomProblems(2).plain().curves(Curve.HILL).problem(Model.Kind.COVERAGE, 40);
        Result result = Solver.solve(
                problem,
                Options.builder()
                        .gap(0)
                        .listener(listener)
                        .cancellation(cancellation)
                        .build());
        Plans.assertSound(result);
        assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "CA_PLUS_PLUS"})
    void aTimeLimitEndsASearchThatCouldGoOnForHours(Algorithm algorithm) {
        Problem problem = new RandomProblems(2).plain().curves(Curve.HILL).problem(Model.Kind.COVERAGE, 200);
        Result result = Solver.solve(
                problem,
                Options.builder()
                        .algorithm(algorithm)
                        .gap(0)
                        .timeLimit(Duration.ofMillis(300))
                        .build());
        Plans.assertSound(result);
        assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
    }

    @Test
    void aWarmStartOrTodaysPlanIsNeverLost() {
        Problem problem = new RandomProblems(4).plain().curves(Curve.HILL).problem(Model.Kind.COVERAGE, 12);
        Result best = Solver.solve(problem);
        Options wideGap = Options.builder().gap(0.9).build();
        assertThat(Solver.solve(problem, wideGap).value()).isLessThan(best.value());
        assertThat(Solver.solve(
                                problem,
                                wideGap.toBuilder().warmStart(best.allocation()).build())
                        .value())
                .isGreaterThanOrEqualTo(best.value());
        Problem today = Problem.of(
                problem.items().toBuilder().current(best.allocation()).build(), problem.model(), problem.budget());
        assertThat(Solver.solve(today, wideGap).value()).isGreaterThanOrEqualTo(best.value());
        double[] tooMuch = new double[12];
        Arrays.fill(tooMuch, 1e9);
        Plans.assertSound(
                Solver.solve(problem, wideGap.toBuilder().warmStart(tooMuch).build()));
    }

    @Test
    void solvesRepeatExactlyOnAnyThreadsAndSideBySide() {
        Problem problem = new RandomProblems(6).problem(Model.Kind.COVERAGE, 1500);
        List<CompletableFuture<Result>> solves = IntStream.of(1, 2, 5)
                .mapToObj(threads -> CompletableFuture.supplyAsync(() -> Solver.solve(
                        problem,
                        Options.builder()
                                .backend(BackendKind.CPU)
                                .threads(threads)
                                .build())))
                .toList();
        Result first = solves.get(0).join();
        for (CompletableFuture<Result> other : solves) {
            assertThat(other.join().allocation()).isEqualTo(first.allocation());
            assertThat(other.join().upperBound()).isEqualTo(first.upperBound());
        }
        assertThat(first.history().get(first.history().size() - 1).value()).isEqualTo(first.value());
    }
}
