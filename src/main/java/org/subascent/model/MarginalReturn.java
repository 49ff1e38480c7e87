package org.subascent.model;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.subascent.curve.Curves;
import org.subascent.problem.Items;
import org.subascent.runtime.IntList;

/** What further budget returns at a plan. These are estimates, not proofs. */
public final class MarginalReturn {
    private static final int MOST_SAMPLED = 500;
    private static final int MOST_SAMPLED_OF_A_BLACK_BOX = 15;
    private static final double NUDGE = 1e-6;

    /** The change in value if an item stood at another amount. */
    @FunctionalInterface
    private interface Gain {
        double of(int item, double to);
    }

    private final Instance instance;
    private final double[] amounts;
    private final Gain gain;

    private MarginalReturn(Instance instance, double[] amounts, Gain gain) {
        this.instance = instance;
        this.amounts = amounts;
        this.gain = gain;
    }

    /** The gain per unit of budget of the item's next small step, increment or threshold. It must have a cost. */
    public static double ofItem(Plan plan, int item) {
        return new MarginalReturn(plan.instance(), plan.amounts(), plan::gain).ofItem(item);
    }

    private double ofItem(int item) {
        Items items = instance.problem().items();
        double x = amounts[item];
        double to = nextAmount(item);
        if (instance.isBlackBox() && to > items.max(item)) {
            // It need not be defined past its max, so the last step stands in for the next.
            to = Math.max(instance.low(item), instance.lattice().up(item, x - (to - x)));
        }
        return to == x ? 0 : Math.max(0, gain.of(item, to) / (items.cost(item) * (to - x)));
    }

    private double nextAmount(int item) {
        Curves curves = instance.curves();
        double x = amounts[item];
        if (curves.isStaircase(item)) {
            int next = curves.kinkAbove(item, x);
            return next == curves.kinks(item).length ? x : instance.lattice().past(item, curves.kinks(item)[next]);
        }
        if (instance.lattice().increment(item) > 0) {
            return instance.lattice().next(item, x);
        }
        double range = instance.high(item) - instance.low(item);
        double scale = instance.problem().items().scale(item);
        return x + NUDGE * Math.max(x, range > 0 ? Math.min(range, scale) : scale);
    }

    /**
     * What one more unit of budget buys. Items that stand inside their ranges share one marginal return at an optimum,
     * so their median is taken. If there are none, it is the best of any item that has room.
     *
     * @param state the plan at these amounts, which is asked for only where items interact
     */
    public static double ofBudget(Instance instance, double[] x, Supplier<Plan> state) {
        if (instance.outer() instanceof CarryoverModel) {
            return ScheduleReturns.ofBudget(instance, x);
        }
        Curves curves = instance.curves();
        Gain gain = instance.outer().separable()
                ? (i, to) -> curves.response(i, to) - curves.response(i, x[i])
                : state.get()::gain;
        return new MarginalReturn(instance, x, gain).ofBudget();
    }

    private double ofBudget() {
        double[] x = amounts;
        IntList interior = new IntList();
        for (int i = 0; i < x.length; i++) {
            if (x[i] > instance.low(i)
                    && x[i] < instance.ceiling(i)
                    && instance.lattice().increment(i) == 0
                    && instance.curves().kinks(i).length == 0) {
                interior.add(i);
            }
        }
        int[] inside = interior.toArray();
        if (inside.length == 0) {
            return IntStream.range(0, x.length)
                    .filter(this::hasRoom)
                    .mapToDouble(i -> finite(ofItem(i)))
                    .max()
                    .orElse(0);
        }
        int count = Math.min(inside.length, instance.isBlackBox() ? MOST_SAMPLED_OF_A_BLACK_BOX : MOST_SAMPLED);
        double[] returns = new double[count];
        Arrays.setAll(returns, k -> finite(ofItem(inside[(int) ((long) k * inside.length / count)])));
        Arrays.sort(returns);
        return returns[count / 2];
    }

    private boolean hasRoom(int item) {
        double ceiling = instance.ceiling(item);
        // The next multiple of an increment may pass the max by rounding alone.
        return amounts[item] < ceiling && nextAmount(item) <= ceiling * (1 + NUDGE);
    }

    /** A step may lie beyond the budget, where nothing has ruled out overflow. */
    private static double finite(double rate) {
        return Double.isFinite(rate) ? rate : 0;
    }
}
