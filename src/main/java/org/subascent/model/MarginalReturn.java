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

    /** Amounts, and the change in value if one item stood elsewhere. */
    public interface Gains {
        Instance instance();

        double x(int item);

        double gain(int item, double to);
    }

    /** Items that do not interact need no state. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record OfSum(Instance instance, double[] amounts) implements Gains {
        @Override
        public double x(int item) {
            return amounts[item];
        }

        @Override
        public double gain(int item, double to) {
            return instance.curves().response(item, to) - instance.curves().response(item, amounts[item]);
        }
    }

    private MarginalReturn() {}

    /** The gain per unit of budget of the item's next small step, increment or threshold. It must have a cost. */
    public static double ofItem(Gains plan, int item) {
        Instance instance = plan.instance();
        Items items = instance.problem().items();
        double x = plan.x(item);
        double to = nextAmount(plan, item);
        if (instance.isBlackBox() && to > items.max(item)) {
            // It need not be defined past its max, so the last step stands in for the next.
            to = Math.max(instance.low(item), instance.lattice().up(item, x - (to - x)));
        }
        return to == x ? 0 : Math.max(0, plan.gain(item, to) / (items.cost(item) * (to - x)));
    }

    private static double nextAmount(Gains plan, int item) {
        Instance instance = plan.instance();
        Curves curves = instance.curves();
        double x = plan.x(item);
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
        Gains plan = instance.outer().separable() ? new OfSum(instance, x) : state.get();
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
                    .filter(i -> hasRoom(plan, i))
                    .mapToDouble(i -> finite(ofItem(plan, i)))
                    .max()
                    .orElse(0);
        }
        int count = Math.min(inside.length, instance.isBlackBox() ? MOST_SAMPLED_OF_A_BLACK_BOX : MOST_SAMPLED);
        double[] returns = new double[count];
        Arrays.setAll(returns, k -> finite(ofItem(plan, inside[(int) ((long) k * inside.length / count)])));
        Arrays.sort(returns);
        return returns[count / 2];
    }

    private static boolean hasRoom(Gains plan, int item) {
        double ceiling = plan.instance().ceiling(item);
        // The next multiple of an increment may pass the max by rounding alone.
        return plan.x(item) < ceiling && nextAmount(plan, item) <= ceiling * (1 + NUDGE);
    }

    /** A step may lie beyond the budget, where nothing has ruled out overflow. */
    private static double finite(double rate) {
        return Double.isFinite(rate) ? rate : 0;
    }
}
