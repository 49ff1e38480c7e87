package org.subascent.testing;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.subascent.model.Instance;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Periods;
import org.subascent.problem.Problem;

/** Seeded problems with periods: every curve, draws, increments, calendars, and carry-over up to nearly 1. */
public final class RandomPeriods {
    private static final double[] CARRYOVERS = {0, 0.3, 0.6, 0.9, 0.999};

    private RandomPeriods() {}

    public static Problem problem(long seed, int itemCount, int periodCount, boolean steady) {
        SplittableRandom random = new SplittableRandom(seed);
        Items given =
                new RandomProblems(seed).problem(Model.Kind.SUM, itemCount).items();
        double[] shapes = IntStream.range(0, itemCount)
                .mapToDouble(i -> given.curve(i) != Curve.POWER && random.nextInt(4) == 0 ? 40 : given.shape(i))
                .toArray();
        Items items = given.toBuilder().shape(shapes).build();
        Periods.Builder builder = Periods.of(items, periodCount)
                .season(random.doubles(periodCount, 0.3, 1.7).toArray())
                .carryover(random.ints(itemCount, 0, CARRYOVERS.length)
                        .mapToDouble(k -> CARRYOVERS[k])
                        .toArray())
                .stock(IntStream.range(0, itemCount)
                        .mapToDouble(i -> random.nextInt(2) * random.nextDouble(items.scale(i)))
                        .toArray())
                .tail(random.nextInt(3))
                .steady(steady);
        int item = random.nextInt(itemCount);
        builder.costOf(item, random.nextInt(periodCount), random.nextDouble(0.2, 3) * items.cost(item) + 0.01)
                .seasonOf(item, random.nextInt(periodCount), random.nextInt(3));
        if (items.min(item) == 0 && random.nextInt(3) == 0) {
            builder.maxOf(item, random.nextInt(periodCount), 0);
        }
        Instance whole = new Instance(builder.build().problem(1e12));
        double least = whole.spend(whole.box().low());
        return whole.problem()
                .withBudget(least
                        + random.nextDouble(0.1, 0.6) * (whole.spend(whole.box().high()) - least));
    }
}
