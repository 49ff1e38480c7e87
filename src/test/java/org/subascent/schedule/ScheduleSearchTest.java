package org.subascent.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.subascent.model.Instance;
import org.subascent.problem.Constraint;
import org.subascent.problem.Curve;
import org.subascent.problem.InfeasibleException;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Periods;
import org.subascent.problem.Problem;
import org.subascent.runtime.Workers;
import org.subascent.solver.BackendKind;
import org.subascent.solver.Cancellation;
import org.subascent.solver.Options;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;
import org.subascent.solver.Status;
import org.subascent.testing.BruteForce;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomConstraints;
import org.subascent.testing.RandomPeriods;
import org.subascent.testing.RandomProblems;

class ScheduleSearchTest {
    private static final Options CPU =
            Options.builder().backend(BackendKind.CPU).gap(1e-3).build();

    private static void assertNearTheBest(Problem problem, double share) {
        Result result = Solver.solve(problem, CPU);
        Plans.assertSound(result);
        double best = BruteForce.best(problem);
        assertThat(result.upperBound()).isGreaterThanOrEqualTo(best);
        assertThat(result.value()).isGreaterThanOrEqualTo(share * best);
    }

    @Property(tries = 60, seed = "1")
    void theBoundHoldsAndThePlanIsNearTheBest(@ForAll long seed) {
        assertNearTheBest(RandomPeriods.problem(seed, 1, 4, false), 0.995);
        assertNearTheBest(RandomPeriods.problem(seed, 2, 2, false), 0.995);
    }

    @Property(tries = 40, seed = "2")
    void soForSteadyPlans(@ForAll long seed) {
        assertNearTheBest(RandomPeriods.problem(seed, 3, 5, true), 0.995);
    }

    @Property(tries = 40, seed = "3")
    void soUnderConstraints(@ForAll long seed) {
        assertNearTheBest(new RandomConstraints(seed).feasible(RandomPeriods.problem(seed, 2, 2, false), 2), 0.99);
    }

    /** At any prices, and however few the cells. Brute force cannot reach these horizons, but good and random schedules can. */
    @Property(tries = 100, seed = "4")
    void noScheduleEarnsMoreThanItsItemsAnswer(@ForAll long seed) {
        Instance instance = new Instance(RandomPeriods.problem(seed, 2, 12, false));
        Horizon horizon = new Horizon(instance);
        SplittableRandom random = new SplittableRandom(seed);
        double price = instance.valueCeiling() / instance.budget() * random.nextDouble();
        double[] charges = random.doubles(instance.size(), -0.2 * price, price + Double.MIN_NORMAL)
                .toArray();
        double[] focus = random.doubles(2, 0, 5).toArray();
        Function<Integer, StockGrid.Answer[]> on = cells -> new StockGrid(horizon, cells, focus)
                .answer(
                        Plans.engine(instance).host(),
                        Workers.ALONE,
                        new int[] {0, 1},
                        instance.box(),
                        at -> charges[at],
                        true);
        List<StockGrid.Answer[]> answers = List.of(on.apply(2), on.apply(16), on.apply(2048));
        for (int item = 0; item < 2; item++) {
            List<double[]> schedules = new ArrayList<>();
            for (StockGrid.Answer[] each : answers) {
                schedules.add(each[item].amounts());
                schedules.add(horizon.own(item, Plans.randomAmounts(instance, random)));
            }
            for (double[] schedule : schedules) {
                double profit = horizon.value(item, schedule);
                for (int t = 0; t < schedule.length; t++) {
                    profit -= charges[item * schedule.length + t] * schedule[t];
                }
                for (StockGrid.Answer[] each : answers) {
                    assertThat(each[item].profit()).isGreaterThanOrEqualTo(profit);
                }
            }
        }
    }

    @Test
    void theValueIsTheDocumentedSum() {
        Items one = Items.numbered(1)
                .curve(Curve.POWER)
                .shape(2)
                .offset(1)
                .min(2)
                .max(2)
                .build();
        Periods periods = Periods.of(one, 2)
                .carryover(0.5)
                .stock(4)
                .season(1, 3)
                .tail(1)
                .minOf(0, 1, 1)
                .maxOf(0, 1, 1)
                .build();
        // The stocks are 4, 3 and 1.5.
        assertThat(Solver.solve(periods.problem(3), CPU).value()).isCloseTo(25 + 3 * 16 + 6.25, within(1e-12));
    }

    @Test
    void aThresholdIsReachedInBurstsThatCarryOver() {
        Items one = Items.numbered(1).curve(Curve.THRESHOLD).scale(10).build();
        Periods periods = Periods.of(one, 6).carryover(0.5).build();
        // Reaching it costs 10, and staying there 5 a period.
        Result result = Solver.solve(periods.problem(21), CPU);
        assertThat(result.value()).isEqualTo(3);
        assertThat(result.upperBound()).isLessThan(4);
        assertThat(Solver.solve(
                                Periods.of(one, 6)
                                        .carryover(0.5)
                                        .steady(true)
                                        .build()
                                        .problem(21),
                                CPU)
                        .value())
                .isZero();
    }

    @Test
    void soIsOneThatTakesSeveralPeriodsAtTheMax() {
        Items one = Items.numbered(1).curve(Curve.THRESHOLD).scale(10).max(6).build();
        // 4, 6 and 6 just reach it, and 5 a period stay there.
        Result result = Solver.solve(Periods.of(one, 8).carryover(0.5).build().problem(36.1), CPU);
        assertThat(result.value()).isEqualTo(5);
    }

    @Test
    void withoutCarryoverOnePeriodIsThePlainSum() {
        Problem plain =
                new RandomProblems(3).plain().curves(Curve.HILL, Curve.LOGISTIC).problem(Model.Kind.SUM, 6);
        Result result = Solver.solve(Periods.of(plain.items(), 1).build().problem(plain.budget()));
        assertThat(result.value()).isCloseTo(Solver.solve(plain).value(), withinPercentage(0.01));
        assertThat(result.gap()).isLessThan(2e-4);
    }

    @Test
    void aYearRepeatsExactlyWhateverTheThreads() {
        Problem problem = RandomPeriods.problem(5, 12, 52, false);
        Result result =
                Solver.solve(problem, CPU.toBuilder().gap(5e-3).threads(1).build());
        assertThat(result.gap()).isLessThan(0.02);
        assertThat(Solver.solve(problem, CPU.toBuilder().gap(5e-3).threads(3).build())
                        .allocation())
                .isEqualTo(result.allocation());
    }

    @Test
    void aStoppedSolveKeepsAPlanAndABound() {
        Problem problem = RandomPeriods.problem(5, 12, 52, false);
        Plans.assertSound(Solver.solve(
                problem, CPU.toBuilder().timeLimit(Duration.ofNanos(1)).build()));
        Cancellation stop = new Cancellation();
        Result result = Solver.solve(
                problem,
                CPU.toBuilder()
                        .gap(0)
                        .timeLimit(Duration.ofHours(1))
                        .cancellation(stop)
                        .listener(progress -> {
                            if (progress.stage().equals("improve")) {
                                stop.cancel();
                            }
                        })
                        .build());
        Plans.assertSound(result);
        assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(result.gap()).isLessThan(0.1);
    }

    @Test
    void constraintsThatConflictAreProvenTo() {
        Problem problem = Periods.of(Items.numbered(1).curve(Curve.HILL).build(), 3)
                .build()
                .problem(10)
                .withConstraints(List.of(
                        Constraint.over("early", 0, 1).min(8).build(),
                        Constraint.over("late", 2).min(3).build()));
        assertThatThrownBy(() -> Solver.solve(problem, CPU))
                .isInstanceOfSatisfying(
                        InfeasibleException.class, e -> assertThat(e.isProven()).isTrue());
    }
}
