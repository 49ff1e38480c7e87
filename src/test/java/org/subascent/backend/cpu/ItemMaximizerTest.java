package org.subascent.backend.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.subascent.curve.Curves;
import org.subascent.model.Instance;
import org.subascent.model.ItemTerm;
import org.subascent.model.Relaxation;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.runtime.Workers;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomProblems;

class ItemMaximizerTest {
    /** Loose tolerances matter most: they leave wide cells, which only the roofs cover. */
    @Property(tries = 400, seed = "1")
    void noAllowedAmountIsMoreProfitableThanTheBound(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Model.Kind kind = RandomProblems.MODELS.get(random.nextInt(RandomProblems.MODELS.size()));
        Instance instance = new Instance(new RandomProblems(seed).problem(kind, 6));
        Curves curves = instance.curves();
        Relaxation relaxation = instance.outer()
                .relax(
                        instance.outer()
                                .multipliersAt(curves.responses(Plans.randomAmounts(instance, random)), Workers.ALONE),
                        Workers.ALONE);
        relaxation.confine(instance.box(), curves);
        ItemMaximizer maximizer = new ItemMaximizer(instance);
        for (int item = 0; item < instance.size(); item++) {
            int i = item;
            ItemTerm term = relaxation.itemTerm(i);
            double low = instance.low(i);
            double high = instance.high(i);
            // A floor's price may outweigh the budget's.
            double price = (random.nextInt(8) == 0 ? -1 : 1) * Math.exp(random.nextDouble(-4, 1));
            double seen = DoubleStream.concat(
                            IntStream.rangeClosed(0, 1000).mapToDouble(k -> low + (high - low) * k / 1000),
                            Arrays.stream(curves.kinks(i)))
                    .map(x -> instance.allowed(i, instance.lattice().past(i, x)))
                    .map(x -> term.at(curves.response(i, x)) - price * (x - low))
                    .max()
                    .orElseThrow();
            for (double tolerance : new double[] {10, 0.1, 1e-3, 1e-8}) {
                double bound = maximizer.maximize(
                        i, term, price, low, high, Plans.randomAmount(instance, i, random), tolerance);
                assertThat(bound)
                        .as("%s, item %d", kind, i)
                        .isGreaterThanOrEqualTo(seen - 1e-12 * (1 + Math.abs(seen)));
                double reached = maximizer.bestTerm() - price * (maximizer.bestAmount() - low);
                assertThat(bound).as("%s, item %d", kind, i).isLessThanOrEqualTo(reached + tolerance + 1e-6);
            }
        }
    }

    @Test
    void aHintBetweenTwoMultiplesHidesNeither() {
        Instance instance = new Instance(Problem.of(
                Items.numbered(1).curve(Curve.POWER).shape(0.5).increment(1).build(), Model.sum(), 10));
        double price = 0.5 / Math.sqrt(3);
        assertThat(new ItemMaximizer(instance).maximize(0, ItemTerm.polynomial(1, 0), price, 0, 10, 2.7, 1e-9))
                .isGreaterThanOrEqualTo(Math.sqrt(3) - 3 * price - 1e-15);
    }
}
