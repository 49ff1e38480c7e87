package org.subascent.testing;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.subascent.model.Instance;
import org.subascent.problem.Constraint;
import org.subascent.problem.Items;
import org.subascent.problem.Problem;

/** The best value on a fine grid, for problems of up to four items. It knows nothing of the solver's ranges. */
public final class BruteForce {
    private final Instance instance;
    private final Items items;
    private final int points;
    private final double[] x;
    private double best = Double.NEGATIVE_INFINITY;

    private BruteForce(Problem problem) {
        instance = new Instance(problem);
        items = problem.items();
        x = new double[items.size()];
        points = x.length <= 2 ? 1500 : x.length == 3 ? 50 : 12;
    }

    /** The value of a feasible plan that is close to the best; minus infinity if the grid has none. */
    public static double best(Problem problem) {
        BruteForce search = new BruteForce(problem);
        for (int last = 0; last < search.x.length; last++) {
            search.fill(0, last, problem.budget());
        }
        return search.best;
    }

    /** Tries all amounts of all items but the last, which takes what is left. */
    private void fill(int item, int last, double money) {
        if (item == x.length) {
            x[last] = whole(last, Math.min(most(last, money), room(last)));
            if (x[last] >= items.min(last) && money >= 0 && meetsConstraints()) {
                best = Math.max(best, instance.value(x));
            }
        } else if (item == last) {
            fill(item + 1, last, money);
        } else {
            double min = items.min(item);
            double max = most(item, money);
            DoubleStream grid =
                    IntStream.rangeClosed(0, points).mapToDouble(k -> whole(item, min + (max - min) * k / points));
            DoubleStream kinks = Arrays.stream(instance.curves().kinks(item))
                    .map(kink -> instance.lattice().past(item, kink));
            for (double amount : DoubleStream.concat(grid, kinks)
                    .filter(y -> y >= min && y <= max)
                    .distinct()
                    .toArray()) {
                x[item] = amount;
                fill(item + 1, last, money - amount * items.cost(item));
            }
        }
    }

    private double most(int item, double money) {
        return items.cost(item) == 0 ? items.max(item) : Math.min(items.max(item), money / items.cost(item));
    }

    /** The most that the constraints leave the item. */
    private double room(int item) {
        double room = Double.POSITIVE_INFINITY;
        for (Constraint constraint : instance.problem().constraints()) {
            x[item] = 0;
            double others = Plans.used(constraint, items, x);
            for (int member = 0; member < constraint.size(); member++) {
                if (constraint.item(member) == item && constraint.use(member, items) > 0) {
                    room = Math.min(
                            room, (constraint.maxAt(instance.budget()) - others) / constraint.use(member, items));
                }
            }
        }
        return room;
    }

    private boolean meetsConstraints() {
        for (Constraint constraint : instance.problem().constraints()) {
            double used = Plans.used(constraint, items, x);
            if (used < constraint.minAt(instance.budget()) * (1 - 1e-10)
                    || used > constraint.maxAt(instance.budget()) * (1 + 1e-10)) {
                return false;
            }
        }
        return true;
    }

    private double whole(int item, double amount) {
        double increment = items.increment(item);
        return increment == 0 ? amount : increment * Math.floor(amount / increment);
    }
}
