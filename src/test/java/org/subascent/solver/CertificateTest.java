package org.subascent.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.testing.BruteForce;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomProblems;

class CertificateTest {
    private static Result solve(Problem problem, Algorithm algorithm, double gap) {
        Result result = Solver.solve(
                problem,
                Options.builder().algorithm(algorithm).gap(gap).threads(1).build());
        Plans.assertSound(result);
        return result;
    }

    @Property(tries = 60, seed = "1")
    void theBoundIsNeverBelowBruteForce(@ForAll long seed) {
        for (Model.Kind kind : RandomProblems.MODELS) {
            Problem problem = new RandomProblems(seed).problem(kind, 2 + Math.floorMod(seed, 3));
            double best = BruteForce.best(problem);
            Result tight = solve(problem, Algorithm.AUTO, 1e-5);
            assertThat(tight.upperBound()).as("%s", kind).isGreaterThanOrEqualTo(best);
            assertThat(tight.value()).as("%s", kind).isGreaterThanOrEqualTo(best * (1 - 1e-3));
            assertThat(solve(problem, Algorithm.CA, 0.05).upperBound())
                    .as("%s", kind)
                    .isGreaterThanOrEqualTo(Math.max(best, tight.value()));
        }
    }

    @Property(tries = 8, seed = "2")
    void aBlackBoxsBoundIsNeverBelowBruteForce(@ForAll long seed) {
        for (Model.Kind kind : RandomProblems.MODELS) {
            Problem problem = new RandomProblems(seed).problem(kind, 3);
            double best = BruteForce.best(problem);
            Result result = solve(RandomProblems.asBlackBox(problem), Algorithm.AUTO, 0.01);
            assertThat(result.upperBound()).as("%s", kind).isGreaterThanOrEqualTo(best);
            assertThat(result.value()).as("%s", kind).isGreaterThanOrEqualTo(0.98 * best);
        }
    }

    @Property(tries = 60, seed = "3")
    void provesFiveHillChannelsToAMillionth(@ForAll long seed) {
        Problem problem =
                new RandomProblems(seed).curves(Curve.HILL).units(1e4, 1e5).problem(Model.Kind.SUM, 5);
        Problem open = Problem.of(
                problem.items().toBuilder().max(Double.POSITIVE_INFINITY).build(), Model.sum(), problem.budget());
        assertThat(solve(open, Algorithm.AUTO, 1e-6).status()).isEqualTo(Status.OPTIMAL);
    }

    @Property(tries = 40, seed = "4")
    void solvesKnapsacksExactly(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] sizes = random.ints(60, 1, 100).asDoubleStream().toArray();
        double[] values =
                Arrays.stream(sizes).map(size -> size + 10 + random.nextInt(3)).toArray();
        int capacity = random.nextInt(200, 1500);
        double[] best = new double[capacity + 1];
        for (int i = 0; i < sizes.length; i++) {
            for (int room = capacity; room >= sizes[i]; room--) {
                best[room] = Math.max(best[room], best[room - (int) sizes[i]] + values[i]);
            }
        }
        Items items = Items.numbered(sizes.length)
                .curve(Curve.THRESHOLD)
                .scale(sizes)
                .height(values)
                .build();
        Result result = solve(Problem.of(items, Model.sum(), capacity), Algorithm.AUTO, 0);
        assertThat(result.value()).isEqualTo(best[capacity]);
        assertThat(result.upperBound()).isEqualTo(best[capacity]);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void incrementsTightenTheBoundAsWellAsThePlan() {
        Items items = Items.numbered(2).height(1, 0.9).increment(7, 5).build();
        Result result = solve(Problem.of(items, Model.sum(), 11), Algorithm.AUTO, 1e-9);
        assertThat(result.allocation()).containsExactly(0, 10);
        assertThat(result.upperBound()).isCloseTo(9, within(1e-8));
    }

    @Test
    void theMarginalValueIsWhatAFurtherUnitBuys() {
        Problem problem = Problem.of(
                Items.numbered(3)
                        .curve(Curve.HILL)
                        .height(90, 40, 60)
                        .scale(30, 10, 20)
                        .shape(2)
                        .build(),
                Model.sum(),
                150);
        Result result = solve(problem, Algorithm.AUTO, 1e-9);
        double bought = solve(problem.withBudget(150.1), Algorithm.AUTO, 1e-9).value() - result.value();
        assertThat(result.marginalValue()).isCloseTo(10 * bought, withinPercentage(0.5));
    }
}
