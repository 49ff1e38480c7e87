package org.subascent.ascent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.subascent.backend.Batch;
import org.subascent.engine.Engine;
import org.subascent.greedy.ThresholdGreedy;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.problem.Saturation;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomProblems;

/** The paper's theorems, on problems where they ask for much of the optimum and a wrong ascent falls short. */
class GuaranteesTest {
    private static double ascend(Instance instance, Accuracy accuracy) {
        return instance.value(Plans.ascend(Plans.engine(instance), accuracy.epsilon(), accuracy.slack()));
    }

    /**
     * Greedy's worst case. The k rows of a table cover all of it, which is worth 1. But each of k columns in turn is worth a little more than a row.
     */
    private static Instance rowsAndColumns(int k) {
        int[] items = new int[2 * k * k + k];
        int[] targets = new int[items.length];
        double[] values = new double[k * (k + 1)];
        int link = 0;
        for (int row = 0; row < k; row++) {
            double left = 1.0 / k;
            for (int column = 0; column <= k; column++) {
                int cell = row * (k + 1) + column;
                values[cell] = column < k ? 1.001 * left / k : left;
                left -= values[cell];
                items[link] = k + row;
                targets[link++] = cell;
                if (column < k) {
                    items[link] = column;
                    targets[link++] = cell;
                }
            }
        }
        double[] weights = new double[items.length];
        Arrays.fill(weights, 1);
        Links links = Links.of(items, targets, weights, values);
        return new Instance(Problem.of(Items.numbered(2 * k).max(1).build(), Model.reach(links), k));
    }

    @Test
    void theCorollaryIsNearlyTightOnGreedysWorstCase() {
        Instance instance = rowsAndColumns(50);
        Accuracy exact = new Accuracy(0.005, 0);
        assertThat(CoordinateAscent.share(instance, exact)).isGreaterThan(0.6);
        assertThat(ascend(instance, exact)).isBetween(CoordinateAscent.share(instance, exact), 0.64);
        for (double slack : new double[] {0.01, 0.1, 0.5}) {
            Accuracy accuracy = new Accuracy(0.005, slack);
            assertThat(ascend(instance, accuracy)).isGreaterThan(CoordinateAscent.share(instance, accuracy));
        }
    }

    /** A gradient sees only the straight decoys, which reach a fifth of the optimum at most. */
    @Property(tries = 10, seed = "1")
    void theCorollaryHoldsWhereTheGoodItemsStartFlat(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] heights = new double[120];
        double[] shapes = new double[heights.length];
        for (int i = 0; i < heights.length; i++) {
            heights[i] = i % 2 == 0 ? random.nextDouble(0.2) : random.nextDouble(1, 3);
            shapes[i] = i % 2 == 0 ? 1 : random.nextDouble(3, 8);
        }
        Items items = Items.numbered(heights.length)
                .curve(Curve.POWER)
                .height(heights)
                .shape(shapes)
                .max(1)
                .build();
        Instance instance = new Instance(Problem.of(items, Model.sum(), 40));
        // Every curve is convex, so the best plan fills the highest ones.
        double best = Arrays.stream(heights).sorted().skip(heights.length - 40).sum();
        for (double slack : new double[] {0, 0.05}) {
            Accuracy accuracy = new Accuracy(0.01, slack);
            assertThat(CoordinateAscent.share(instance, accuracy)).isGreaterThan(0.57);
            assertThat(ascend(instance, accuracy)).isGreaterThan(CoordinateAscent.share(instance, accuracy) * best);
        }
    }

    /** All that the proofs ask of an ascent with slack. They allow a further {@code epsilon L}, so both are small here. */
    @Property(tries = 20, seed = "2")
    void everyRoundGainsWithinTheSlackOfTheBestRatio(@ForAll long seed) {
        for (Model.Kind kind : RandomProblems.MODELS) {
            Instance instance = new Instance(new RandomProblems(seed)
                    .plain()
                    .saturation(Saturation.LOG)
                    .curves(Curve.LINEAR)
                    .problem(kind, 30));
            Engine engine = Plans.engine(instance);
            Plan plan = Plan.lowest(instance);
            int[] all = IntStream.range(0, instance.size()).toArray();
            Iterate x = new ThresholdGreedy(engine, engine.host().primal(plan, all), 0.2, 1);
            Grid grid = Grid.from(1e-4 * plan.left(), instance, 0.001, plan.left(), x.tie());
            while (plan.left() > 0.01 * instance.budget() && x.selectCoordinates()) {
                Batch exact = new Batch(plan, grid);
                Arrays.stream(all).forEach(exact::add);
                engine.host().bestSteps(exact);
                double best = Arrays.stream(exact.ratio, 0, exact.size).max().orElseThrow();
                double value = plan.value();
                double left = plan.left();
                x.maximizeRatios(grid);
                x.takeBestSteps();
                assertThat(plan.value() - value)
                        .as("%s", kind)
                        .isGreaterThanOrEqualTo(0.8 * best * (left - plan.left()) - 1e-12 * value);
            }
        }
    }

    @Test
    void withoutSlackTheSharesAreThePapers() {
        Accuracy accuracy = new Accuracy(0.01, 0);
        assertThat(CoordinateAscentPlus.share(accuracy))
                .isCloseTo((Math.E - 1) / (2 * Math.E - 1) - 0.02, within(1e-15));
        assertThat(CoordinateAscentPlusPlus.share(accuracy)).isCloseTo(1 - 1 / Math.E - 0.04, within(1e-15));
    }
}
