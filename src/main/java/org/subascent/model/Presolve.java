package org.subascent.model;

import java.util.Optional;
import org.subascent.curve.Curves;
import org.subascent.problem.Constraint;
import org.subascent.problem.InfeasibleException;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.Items;
import org.subascent.runtime.Workers;

/** Cuts each item's range to the amounts that are allowed, useful and affordable. */
public final class Presolve {
    /** A rest of this many units in the budget's last place starts no item: 0.1 and 0.7 leave nothing of 0.8. */
    private static final int UNRESOLVED_PLACES = 2;

    private Presolve() {}

    /** Fills in the ranges that hold at any budget. */
    static void setRanges(Instance instance, double[] low, double[] ceiling, Workers workers) {
        workers.run(low.length, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                setRange(instance, i, low, ceiling);
            }
        });
    }

    private static void setRange(Instance instance, int i, double[] low, double[] ceiling) {
        Items items = instance.problem().items();
        Lattice lattice = instance.lattice();
        Curves curves = instance.curves();
        double least = lattice.up(i, items.min(i));
        double most = lattice.down(i, items.max(i));
        if (least > most) {
            throw new InvalidProblemException(
                    "items",
                    i,
                    "increment",
                    "no multiple of " + Figures.of(items.increment(i)) + " lies between min " + Figures.of(items.min(i))
                            + " and max " + Figures.of(items.max(i)));
        }
        if (curves.isStaircase(i) && lattice.up(i, items.max(i)) == most) {
            // The max is a multiple but for rounding, which must not hide a threshold that stands there.
            most = items.max(i);
        }
        least = Math.min(Math.max(least, items.min(i)), items.max(i));
        most = Math.max(Math.min(most, items.max(i)), least);

        Optional<Constraints> rows = instance.constraints();
        low[i] = items.cost(i) == 0 && !(rows.isPresent() && rows.get().hasCap(i)) ? most : least;
        double useful = instance.hasFloor(i) ? most : lattice.past(i, curves.flatFrom(i));
        ceiling[i] = Math.max(low[i], Math.min(most, useful));
    }

    /** The budget that the minima leave. */
    static double freeBudget(Instance instance) {
        double budget = instance.budget();
        double minima = instance.spend(instance.box().low());
        if (!(minima <= budget * (1 + Instance.BUDGET_ROUNDING))) {
            String why = instance.problem().model().periods().isPresent() ? "; a min holds in every period" : "";
            throw new InfeasibleException(
                    "the items' minima cost " + Figures.of(minima) + ", which is " + Figures.of(minima - budget)
                            + " more than the budget of " + Figures.of(budget) + why,
                    minima - budget);
        }
        return Math.max(0, budget - minima);
    }

    /** Whether the budget, a cap or a staircase may keep an item below its ceiling. */
    static boolean mayCut(Instance instance, Workers workers) {
        if (instance.constraints().isPresent() || !instance.curves().areAllPlain()) {
            return true;
        }
        double unaffordable = Sum.over(instance.size(), workers, (worker, from, to) -> {
            int count = 0;
            for (int i = from; i < to; i++) {
                count += (instance.ceiling(i) - instance.low(i)) * instance.cost(i) <= instance.freeBudget() ? 0 : 1;
            }
            return count;
        });
        return unaffordable > 0;
    }

    /** Fills in the most that the free budget buys each item. */
    static void cutToBudget(Instance instance, double[] high, Workers workers) {
        workers.run(high.length, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                high[i] = top(instance, i, instance.low(i), instance.ceiling(i), instance.freeBudget());
                high[i] = instance.allowed(i, high[i]);
            }
        });
        instance.problem().items().current().ifPresent(current -> admit(instance, current, high));
        instance.constraints().ifPresent(rows -> cutToCaps(instance, rows, high));
    }

    private static void cutToCaps(Instance instance, Constraints rows, double[] high) {
        double[] least = rows.totals(instance.box().low());
        for (int i = 0; i < high.length; i++) {
            high[i] = instance.allowed(i, instance.low(i) + Math.max(0, rows.room(i, least, Constraint.TOLERANCE)));
        }
    }

    /** Today's plan must not lose its last bit to the rounding of what the budget could buy. */
    private static void admit(Instance instance, double[] current, double[] high) {
        double rounding = Instance.BUDGET_ROUNDING * instance.budget();
        for (int i = 0; i < current.length; i++) {
            boolean justAbove = current[i] > high[i] && (current[i] - high[i]) * instance.cost(i) <= rounding;
            if (justAbove
                    && current[i] <= instance.ceiling(i)
                    && instance.lattice().increment(i) == 0) {
                high[i] = current[i];
            }
        }
    }

    /** The box with one item's range replaced and all cut to what stays affordable; none if nothing in it fits. */
    public static Optional<Box> narrow(Instance instance, Box box, int item, double from, double to) {
        double[] lows = box.low().clone();
        double[] highs = box.high().clone();
        lows[item] = from;
        highs[item] = to;
        if (!instance.fits(lows)) {
            return Optional.empty();
        }
        // A branching must cover every plan that fits, also one that passes the budget by rounding.
        double money = instance.budget() * (1 + 3 * Instance.BUDGET_ROUNDING) - instance.spend(lows);
        for (int i = 0; i < lows.length; i++) {
            highs[i] = top(instance, i, lows[i], highs[i], money);
        }
        return Optional.of(new Box(lows, highs));
    }

    /** Like {@link Instance#farthest}, but a box must also hold the plans that spend a rest too small for a move. */
    private static double top(Instance instance, int item, double x, double limit, double money) {
        double farthest = instance.farthest(item, x, limit, money);
        double least = x > instance.low(item) ? 0 : UNRESOLVED_PLACES * Math.ulp(instance.budget());
        boolean spendsRest = farthest < limit && instance.lattice().increment(item) == 0 && money > least;
        return spendsRest ? Math.max(farthest, x + money / instance.cost(item)) : farthest;
    }
}
