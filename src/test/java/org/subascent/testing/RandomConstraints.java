package org.subascent.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.subascent.problem.Constraint;
import org.subascent.problem.Items;
import org.subascent.problem.Problem;

/** Seeded floors, caps, ranges and equalities over groups that nest and cross. */
public final class RandomConstraints {
    private final SplittableRandom random;

    public RandomConstraints(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Constraints that a hidden plan meets. */
    public Problem feasible(Problem problem, int count) {
        return around(problem, count, hiddenPlan(problem), 0);
    }

    /** Constraints near a hidden plan, which often conflict. */
    public Problem doubtful(Problem problem, int count) {
        return around(problem, count, hiddenPlan(problem), 0.5);
    }

    /** The problem with one item made free, so that only constraints hold it back. */
    public Problem withFreeItem(Problem problem) {
        Items items = problem.items();
        int free = random.nextInt(items.size());
        double[] cost = IntStream.range(0, items.size())
                .mapToDouble(i -> i == free ? 0 : items.cost(i))
                .toArray();
        return problem.withItems(items.toBuilder().cost(cost).build());
    }

    private double[] hiddenPlan(Problem problem) {
        Items items = problem.items();
        double[] share = random.doubles(items.size()).toArray();
        for (double scale = 1; ; scale *= 0.9) {
            double[] x = new double[share.length];
            double spend = 0;
            for (int i = 0; i < x.length; i++) {
                double step = items.increment(i);
                x[i] = items.min(i) + scale * share[i] * (items.max(i) - items.min(i));
                x[i] = step == 0 ? x[i] : step * Math.max(Math.ceil(items.min(i) / step), Math.floor(x[i] / step));
                spend += items.cost(i) * x[i];
            }
            if (spend <= problem.budget()) {
                return x;
            }
        }
    }

    private Problem around(Problem problem, int count, double[] x, double noise) {
        List<Constraint> constraints = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            int[] members = random.ints(random.nextInt(1, 2 * x.length), 0, x.length)
                    .distinct()
                    .toArray();
            boolean onSpend = random.nextBoolean();
            double[] use = Arrays.stream(members)
                    .mapToDouble(i -> onSpend ? problem.items().cost(i) : random.nextInt(8) * random.nextDouble())
                    .toArray();
            double used = IntStream.range(0, use.length)
                            .mapToDouble(m -> use[m] * x[members[m]])
                            .sum()
                    * (1 + noise * random.nextDouble(-1, 1));
            int kind = random.nextInt(8);
            double min = kind == 0 ? used : kind < 5 ? used * random.nextDouble(0.7, 1) : 0;
            double max = kind == 0 ? used : kind > 3 ? used * random.nextDouble(1, 1.3) : Double.POSITIVE_INFINITY;
            Constraint.Builder builder = Constraint.over("c" + k, members);
            if (!onSpend) {
                builder.use(use).min(min).max(max);
            } else if (min <= problem.budget() && random.nextBoolean()) {
                builder.minShare(min / problem.budget()).maxShare(Math.min(1, max / problem.budget()));
            } else {
                builder.min(min).max(max);
            }
            constraints.add(builder.build());
        }
        return problem.withConstraints(constraints);
    }
}
