package org.subascent.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.subascent.backend.cpu.CpuDual;
import org.subascent.model.Box;
import org.subascent.model.Instance;
import org.subascent.model.Relaxation;
import org.subascent.problem.Curve;
import org.subascent.problem.Model;
import org.subascent.problem.Objective;
import org.subascent.problem.Problem;
import org.subascent.runtime.Workers;
import org.subascent.testing.BruteForce;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomProblems;
import org.subascent.testing.Subsets;

class BlackBoxBoundTest {
    /** {@code ca} neither searches nor branches, so the bound is the cuts' alone, and often far above its plan. */
    private static double rootBound(Problem problem) {
        Result result = Solver.solve(
                problem,
                Options.builder().algorithm(Algorithm.CA).gap(0).threads(1).build());
        Plans.assertSound(result);
        return result.upperBound();
    }

    private static Problem withObjective(Problem problem, Objective objective) {
        return Problem.of(problem.items(), Model.blackBox(objective), problem.budget());
    }

    @Property(tries = 10, seed = "1")
    void theTunedCutsOverestimateEverywhereInTheirBox(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (Model.Kind kind : RandomProblems.MODELS) {
            Instance instance = new Instance(RandomProblems.asBlackBox(new RandomProblems(seed).problem(kind, 6)));
            double[] near = Plans.randomAmounts(instance, random);
            Relaxation relaxation =
                    instance.outer().relax(instance.outer().multipliersAt(near, Workers.ALONE), Workers.ALONE);
            // The second box inherits the first one's anchors, as a node does.
            Box part =
                    new Box(instance.box().low().clone(), instance.box().high().clone());
            part.low()[0] = instance.allowed(0, instance.low(0) + 0.1 * (instance.high(0) - instance.low(0)));
            part.high()[1] = Plans.randomAmount(instance, 1, random);
            for (Box box : new Box[] {instance.box(), part}) {
                CpuDual dual = new CpuDual(Plans.engine(instance).host(), box, relaxation.copy(), near, 0);
                for (int step = 0; step < 6; step++) {
                    dual.relax();
                }
                relaxation = dual.relaxation();
                for (int trial = 0; trial < 40; trial++) {
                    assertOverestimates(instance, relaxation, box, Plans.randomAmounts(instance, random));
                }
            }
        }
    }

    private static void assertOverestimates(Instance instance, Relaxation relaxation, Box box, double[] x) {
        double estimate = relaxation.constant();
        for (int i = 0; i < x.length; i++) {
            x[i] = Math.max(box.low()[i], Math.min(box.high()[i], x[i]));
            estimate += relaxation.itemTerm(i).at(x[i]);
        }
        assertThat(estimate).isGreaterThanOrEqualTo(instance.value(x));
    }

    @Property(tries = 5, seed = "2")
    void itIsNeverBelowTheBestSubsetOfHiddenThresholds(@ForAll long seed) {
        for (Model.Kind kind : RandomProblems.MODELS) {
            Problem problem =
                    new RandomProblems(seed).plain().curves(Curve.THRESHOLD).problem(kind, 10);
            assertThat(rootBound(RandomProblems.asBlackBox(problem)))
                    .as("%s", kind)
                    .isGreaterThanOrEqualTo(Subsets.best(new Instance(problem)));
        }
    }

    @Property(tries = 8, seed = "3")
    void itIsNeverBelowBruteForceOnHiddenSCurvesAndThresholds(@ForAll long seed) {
        for (Model.Kind kind : RandomProblems.MODELS) {
            Problem problem = new RandomProblems(seed)
                    .curves(Curve.HILL, Curve.LOGISTIC, Curve.THRESHOLD)
                    .problem(kind, 2 + Math.floorMod(seed, 3));
            Problem hidden = RandomProblems.asBlackBox(problem);
            double best = BruteForce.best(problem);
            assertThat(rootBound(hidden)).as("%s", kind).isGreaterThanOrEqualTo(best);
            assertThat(Solver.solve(hidden, Options.builder().gap(0.003).build())
                            .upperBound())
                    .as("%s, branched", kind)
                    .isGreaterThanOrEqualTo(best);
        }
    }

    @Property(tries = 4, seed = "4")
    void itHoldsForValuesThatAreNegativeTinyOrHuge(@ForAll long seed) {
        Problem problem = new RandomProblems(seed).curves(Curve.HILL).problem(Model.Kind.COVERAGE, 3);
        Problem hidden = RandomProblems.asBlackBox(problem);
        Instance instance = new Instance(problem);
        double best = BruteForce.best(problem);
        double plain = rootBound(hidden);
        assertThat(rootBound(withObjective(hidden, x -> instance.value(x) - 1000)))
                .isBetween(best - 1000, 1.05 * plain - 1000);
        for (double unit : new double[] {1e-12, 1e100}) {
            assertThat(rootBound(withObjective(hidden, x -> unit * instance.value(x))))
                    .isBetween(unit * best, 1.05 * unit * plain);
        }
    }

    @Test
    void aHiddenSumIsBoundedAlmostExactly() {
        Problem problem = new RandomProblems(1).plain().curves(Curve.HILL).problem(Model.Kind.SUM, 30);
        double best = Solver.solve(problem).value();
        assertThat(rootBound(RandomProblems.asBlackBox(problem))).isBetween(best, 1.01 * best);
    }

    @Test
    void theMeanOfCutsIsFarBelowTheCutsAtThePlanAndAtNothing() {
        Problem problem = Subsets.budgetedCoverage(1, 30, 100, 0.12, 1000);
        Problem hidden = RandomProblems.asBlackBox(problem);
        Instance instance = new Instance(hidden);
        Result best = Solver.solve(problem);
        double single = Double.POSITIVE_INFINITY;
        for (double[] anchor : new double[][] {best.allocation(), instance.box().low()}) {
            double[] multipliers = new double[1 + anchor.length];
            multipliers[0] = 1;
            System.arraycopy(anchor, 0, multipliers, 1, anchor.length);
            single = Math.min(
                    single,
                    Plans.engine(instance)
                            .host()
                            .dualOverCandidates(anchor, multipliers, 0)
                            .price());
        }
        assertThat(rootBound(hidden) - best.value()).isBetween(0.0, 0.6 * (single - best.value()));
    }

    @Test
    void aCancellationEndsTheBoundWithinSomeTensOfCalls() {
        Problem problem = new RandomProblems(3).curves(Curve.HILL).problem(Model.Kind.COVERAGE, 20);
        Instance instance = new Instance(problem);
        Problem hidden = RandomProblems.asBlackBox(problem);
        for (int limit = 10_000; limit < 30_000; limit += 3_001) {
            int last = limit;
            int[] calls = {0};
            Cancellation cancellation = new Cancellation();
            Result result = Solver.solve(
                    withObjective(hidden, x -> {
                        if (++calls[0] == last) {
                            cancellation.cancel();
                        }
                        return instance.value(x);
                    }),
                    Options.builder().gap(0).cancellation(cancellation).build());
            assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
            assertThat(calls[0]).isBetween(last, last + 100);
        }
    }

    @Test
    void aSolveRepeatsWhateverTheThreads() {
        Problem problem = new RandomProblems(2).curves(Curve.HILL).problem(Model.Kind.COVERAGE, 14);
        Instance instance = new Instance(problem);
        Problem hidden = withObjective(RandomProblems.asBlackBox(problem), new Objective() {
            @Override
            public double value(double[] x) {
                return instance.value(x);
            }

            @Override
            public boolean threadSafe() {
                return true;
            }
        });
        Result alone =
                Solver.solve(hidden, Options.builder().gap(0.02).threads(1).build());
        Result shared =
                Solver.solve(hidden, Options.builder().gap(0.02).threads(4).build());
        assertThat(shared.upperBound()).isEqualTo(alone.upperBound());
        assertThat(shared.allocation()).containsExactly(alone.allocation());
    }
}
