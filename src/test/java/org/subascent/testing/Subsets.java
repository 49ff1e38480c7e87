package org.subascent.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.subascent.model.Instance;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.problem.Saturation;

/** Seeded problems of all-or-nothing items that overlap. */
public final class Subsets {
    private Subsets() {}

    public static Items allOrNothing(double... costs) {
        return Items.numbered(costs.length)
                .curve(Curve.THRESHOLD)
                .max(1)
                .cost(costs)
                .build();
    }

    /** Costs and values from 100 to 199, and each link present with this chance. */
    public static Problem budgetedCoverage(long seed, int items, int targets, double density, double budget) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] pairs = IntStream.range(0, items * targets)
                .filter(pair -> random.nextDouble() < density)
                .toArray();
        double[] values = random.ints(targets, 100, 200).asDoubleStream().toArray();
        double[] costs = random.ints(items, 100, 200).asDoubleStream().toArray();
        return cover(pairs, values, costs, budget);
    }

    /**
     * A budget that buys a hidden partition of the targets into sets of five. The other items are sets of five at random,
     * at the same cost, so the optimum covers every target.
     */
    public static Problem hiddenPartition(long seed, int items, int targets) {
        SplittableRandom random = new SplittableRandom(seed);
        int parts = targets / 5;
        int stride = items / parts;
        int[] pairs = IntStream.range(0, items)
                .flatMap(i -> (i % stride == stride / 2 && i / stride < parts
                                ? IntStream.range(0, 5).map(k -> 5 * (i / stride) + k)
                                : random.ints(0, targets).distinct().limit(5))
                        .map(t -> i * targets + t))
                .toArray();
        return cover(pairs, ones(targets), ones(items), parts);
    }

    /** Points on a unit square, each a site and a customer, whom a site serves less the farther it is. */
    public static Problem facilities(long seed, int points, int opened) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] east = random.doubles(points).toArray();
        double[] north = random.doubles(points).toArray();
        int[] item = IntStream.range(0, points * points).map(k -> k / points).toArray();
        int[] target = IntStream.range(0, points * points).map(k -> k % points).toArray();
        double[] weight = new double[item.length];
        Arrays.setAll(
                weight,
                k -> 1.5 - StrictMath.hypot(east[item[k]] - east[target[k]], north[item[k]] - north[target[k]]));
        return Problem.of(allOrNothing(ones(points)), Model.facility(Links.of(item, target, weight)), opened);
    }

    /** The best value of all subsets, each item at its lowest or its highest. */
    public static double best(Instance instance) {
        double best = 0;
        double[] x = new double[instance.size()];
        for (int subset = 0; subset < 1 << x.length; subset++) {
            for (int i = 0; i < x.length; i++) {
                x[i] = (subset >> i & 1) == 0 ? instance.low(i) : instance.high(i);
            }
            best = instance.fits(x) ? Math.max(best, instance.value(x)) : best;
        }
        return best;
    }

    private static Problem cover(int[] pairs, double[] values, double[] costs, double budget) {
        Links links = Links.of(
                Arrays.stream(pairs).map(pair -> pair / values.length).toArray(),
                Arrays.stream(pairs).map(pair -> pair % values.length).toArray(),
                ones(pairs.length),
                values);
        return Problem.of(allOrNothing(costs), Model.concave(links, Saturation.CAP), budget);
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }
}
