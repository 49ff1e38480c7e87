package org.subascent.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomProblems;

/** Slack, stops, and what ca, ca+ and ca++ say of themselves. */
class PaperAlgorithmsTest {
    private static Options.Builder options(Algorithm algorithm) {
        return Options.builder().algorithm(algorithm).backend(BackendKind.CPU).gap(0);
    }

    private static Problem smooth(int n) {
        return new RandomProblems(1).plain().curves(Curve.HILL).problem(Model.Kind.COVERAGE, n);
    }

    @Test
    void theDefaultSlackIsZeroWhileThatIsQuickAndThenEpsilon() {
        assertThat(Solver.solve(smooth(20), options(Algorithm.CA).build()).slack())
                .hasValue(0);
        assertThat(Solver.solve(
                                smooth(20),
                                options(Algorithm.CA).epsilon(1e-4).slack(0.3).build())
                        .slack())
                .hasValue(0.3);
        Problem large = Problem.of(Items.numbered(200_000).max(1).build(), Model.sum(), 10);
        assertThat(Solver.solve(large, options(Algorithm.CA_PLUS).build()).slack())
                .hasValue(0.01);
        assertThat(Solver.solve(smooth(5)).slack()).isEmpty();
    }

    @Test
    void refusesASlackThatItCannotHonour() {
        assertThatThrownBy(() -> Options.builder().slack(0.1).build()).hasMessageContaining("auto sets its own");
        for (double slack : new double[] {-0.1, 1e-9, 1, Double.NaN}) {
            assertThatThrownBy(() -> Options.builder().slack(slack)).hasMessageContaining("slack must be");
        }
    }

    @Test
    void theGuaranteeStatesWhatTheSlackCosts() {
        assertThat(Solver.solve(
                                smooth(20),
                                options(Algorithm.CA_PLUS).slack(0.2).build())
                        .guarantee())
                .contains("Coordinate-Ascent+ guarantees 33.5% (36.7% without its slack of 20%)");
    }

    @Test
    void statesTheSlackAlsoWhereTheStrongestTheoremHasNone() {
        assertThat(Solver.solve(
                                smooth(6),
                                options(Algorithm.CA_PLUS_PLUS).slack(0.2).build())
                        .guarantee())
                .contains("Coordinate-Ascent+ guarantees 36.7% of")
                .endsWith("20% below the best");
    }

    @Test
    void quotesTheTheoremOfTheGuessesOnlyIfTheGapDidNotCutThemShort() {
        // The first item has the best ratio, and leaves too little for either of the others, which make the best plan.
        Items items = Items.numbered(3)
                .curve(Curve.POWER)
                .shape(50)
                .max(1)
                .cost(51, 50, 50)
                .height(60, 50, 50)
                .build();
        Problem problem = Problem.of(items, Model.sum(), 100);
        Options.Builder options = options(Algorithm.CA_PLUS_PLUS).epsilon(0.05).slack(0.01);
        assertThat(Solver.solve(problem, options.build()).guarantee()).contains("Coordinate-Ascent++ guarantees");
        Result early = Solver.solve(problem, options.gap(0.15).build());
        assertThat(early.gap()).isLessThanOrEqualTo(0.15);
        assertThat(early.guarantee()).contains("Coordinate-Ascent+ guarantees");
    }

    @Test
    void quotesNoTheoremWhereItDoesNotHold() {
        Items stepped =
                Items.numbered(3).curve(Curve.HILL).shape(2).increment(0.3).build();
        Items steep = Items.numbered(3)
                .curve(Curve.THRESHOLD)
                .scale(0.6, 0.7, 0.8)
                .height(1.5, 1.6, 1.7)
                .build();
        for (Result result : List.of(
                Solver.solve(
                        Problem.of(stepped, Model.sum(), 1),
                        options(Algorithm.CA_PLUS).slack(0.2).build()),
                Solver.solve(
                        Problem.of(steep, Model.sum(), 1),
                        options(Algorithm.CA_PLUS).slack(0.2).build()))) {
            assertThat(result.guarantee()).doesNotContain("guarantees").contains("20% below the best");
        }
        assertThat(notices(smooth(4), 0.25))
                .containsExactly("the paper guarantees nothing for ca++ here, since epsilon is not below 0.25");
        assertThat(notices(Problem.of(stepped, Model.sum(), 1), 0.1))
                .singleElement()
                .asString()
                .endsWith("an item has an increment");
    }

    @Test
    void saysBeforeItStartsWhatTheGuessesGuarantee() {
        assertThat(notices(smooth(4), 0.1))
                .containsExactly(
                        "at epsilon 0.1, ca++ guarantees 23.2% of the best possible; it also runs ca+, which guarantees"
                                + " 36.7%, and promises more than that only below epsilon 0.066");
        assertThat(notices(smooth(4), 0.05))
                .containsExactly("at epsilon 0.05, ca++ guarantees 43.2% of the best possible");
    }

    /** Those that come before any progress. */
    private static List<String> notices(Problem problem, double epsilon) {
        List<String> heard = new ArrayList<>();
        Solver.solve(
                problem,
                options(Algorithm.CA_PLUS_PLUS)
                        .epsilon(epsilon)
                        .listener(new ProgressListener() {
                            private boolean started;

                            @Override
                            public void onProgress(Progress progress) {
                                started = true;
                            }

                            @Override
                            public void onNotice(String notice) {
                                heard.add(started ? "too late" : notice);
                            }
                        })
                        .build());
        return heard;
    }

    @Property(tries = 10, seed = "1")
    void theGuessesNeverEndBelowTheDefaultCaPlus(@ForAll long seed) {
        for (Model.Kind kind : RandomProblems.MODELS) {
            Problem problem = new RandomProblems(seed).problem(kind, 5);
            double plus =
                    Solver.solve(problem, options(Algorithm.CA_PLUS).build()).value();
            for (double slack : new double[] {0, 0.5}) {
                Result result = Solver.solve(
                        problem,
                        options(Algorithm.CA_PLUS_PLUS)
                                .epsilon(0.6)
                                .slack(slack)
                                .build());
                Plans.assertSound(result);
                assertThat(result.value()).as("%s", kind).isGreaterThanOrEqualTo(plus);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CA", "CA_PLUS", "CA_PLUS_PLUS"})
    void aRunStoppedAsItsAscentStartsHasSpentTheBudgetAndProvenABound(Algorithm algorithm) {
        Problem problem = smooth(400);
        Cancellation stop = new Cancellation();
        Result result = Solver.solve(
                problem,
                options(algorithm)
                        .timeLimit(Duration.ofHours(1))
                        .cancellation(stop)
                        .listener(progress -> {
                            if (progress.stage().equals("ascent")) {
                                stop.cancel();
                            }
                        })
                        .build());
        Plans.assertSound(result);
        assertThat(result.spent()).isCloseTo(problem.budget(), withinPercentage(1e-6));
        assertThat(result.gap()).isLessThan(0.05);
        assertThat(result.notes()).anyMatch(note -> note.contains("auto's"));
    }

    @ParameterizedTest
    @EnumSource(names = {"CA", "CA_PLUS", "CA_PLUS_PLUS"})
    void aTimeLimitThatIsNotReachedChangesNoPlan(Algorithm algorithm) {
        Options.Builder options = options(algorithm).epsilon(0.2);
        double[] unlimited = Solver.solve(smooth(6), options.build()).allocation();
        Result limited =
                Solver.solve(smooth(6), options.timeLimit(Duration.ofHours(1)).build());
        assertThat(limited.allocation()).isEqualTo(unlimited);
        assertThat(limited.gap()).isLessThan(0.2);
    }
}
