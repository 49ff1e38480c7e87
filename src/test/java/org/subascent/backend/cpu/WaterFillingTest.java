package org.subascent.backend.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.subascent.backend.PassChecks;
import org.subascent.model.Instance;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.runtime.Tuning;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;
import org.subascent.solver.Status;
import org.subascent.testing.BruteForce;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomProblems;

class WaterFillingTest {
    private static final Curve[] SMOOTH = {
        Curve.LINEAR, Curve.POWER, Curve.HILL, Curve.LOGISTIC, Curve.EXPONENTIAL, Curve.TANH, Curve.LOG
    };

    /** With minima, offsets and steep shapes, but no draws or increments. */
    private static Instance smooth(long seed, int n) {
        Problem plain = new RandomProblems(seed).plain().curves(SMOOTH).problem(Model.Kind.SUM, n);
        Items items = plain.items();
        SplittableRandom random = new SplittableRandom(seed);
        Items varied = items.toBuilder()
                .min(IntStream.range(0, n)
                        .mapToDouble(i -> random.nextInt(4) == 0 ? 0.02 * items.max(i) : 0)
                        .toArray())
                .offset(IntStream.range(0, n)
                        .mapToDouble(i -> random.nextInt(4) == 0 ? random.nextDouble() : 0)
                        .toArray())
                .shape(IntStream.range(0, n)
                        .mapToDouble(i -> items.curve(i) != Curve.POWER && random.nextInt(5) == 0 ? 80 : items.shape(i))
                        .toArray())
                .build();
        Instance instance = new Instance(Problem.of(varied, Model.sum(), plain.budget()));
        assertThat(WaterFilling.applies(instance)).isTrue();
        return instance;
    }

    @Property(tries = 200, seed = "1")
    void theBoundIsNeverBelowBruteForce(@ForAll long seed) {
        Instance instance = smooth(seed, 2 + Math.floorMod(seed, 3));
        assertThat(new WaterFilling(Plans.engine(instance).host()).prove(1e-9))
                .isGreaterThanOrEqualTo(BruteForce.best(instance.problem()))
                .isFinite();
    }

    @Property(tries = 30, seed = "2")
    void itsPassesAgreeWithTheLagrangianOnAGrid(@ForAll long seed) {
        Instance instance = smooth(seed, 150);
        PassChecks checks = new PassChecks(Plans.engine(instance).host(), instance, 1e-7, seed);
        checks.dual(null, 0);
        checks.dual(checks.usage(), 0);
    }

    @Property(tries = 5, seed = "3")
    void manyItemsAreProvenWithoutAnAscent(@ForAll long seed) {
        Result result = Solver.solve(smooth(seed, 30_000).problem());
        Plans.assertSound(result);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.stageSeconds()).doesNotContainKey("ascent");
    }

    @Property(tries = 10, seed = "4")
    void thePicksLoseNothingToItemsStartedHalfway(@ForAll long seed) {
        Instance instance =
                new Instance(new RandomProblems(seed).plain().curves(Curve.HILL).problem(Model.Kind.SUM, 50_000));
        WaterFilling passes = new WaterFilling(Plans.engine(instance).host());
        double bound = passes.price();
        assertThat(instance.value(passes.picks())).isBetween((1 - 1.5 * Tuning.WATER_FILLING_GAP) * bound, bound);
    }

    @Test
    void aSampleThatCannotSpendTheBudgetDoesNotMisleadTheSearch() {
        int n = 4 * Tuning.SCREENING_SAMPLE;
        double[] max =
                IntStream.range(0, n).mapToDouble(i -> i % 4 == 0 ? 1 : 1.02).toArray();
        Instance instance = new Instance(
                Problem.of(Items.numbered(n).curve(Curve.LOG).max(max).build(), Model.sum(), 1.01 * n));
        WaterFilling passes = new WaterFilling(Plans.engine(instance).host());
        double bound = passes.price();
        assertThat(instance.value(passes.picks())).isBetween(0.9999 * bound, bound);
    }

    @Test
    void convexCurvesHaveAFiniteBound() {
        Instance instance = new Instance(
                Problem.of(Items.numbered(3).curve(Curve.POWER).shape(2).build(), Model.sum(), 10));
        assertThat(new WaterFilling(Plans.engine(instance).host()).prove(1e-3)).isBetween(100.0, 100.01);
    }
}
