package org.subascent.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.subascent.curve.Curves;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.runtime.IntList;

/** Estimates what one more unit of budget buys. */
final class MarginalValue {
    private static final int MOST_SAMPLED = 500;
    private static final int MOST_SAMPLED_OF_A_BLACK_BOX = 15;
    private static final double NUDGE = 1e-6;

    private MarginalValue() {}

    /**
     * Items that stand inside their ranges share one marginal return at an optimum, so their median is taken. If there
     * are none, it is the best return of any item's next step.
     */
    static double of(Plan plan) {
        Instance instance = plan.instance();
        double[] x = plan.amounts();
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
                    .mapToDouble(i -> nextReturn(plan, i))
                    .max()
                    .orElse(0);
        }
        int count = Math.min(inside.length, instance.isBlackBox() ? MOST_SAMPLED_OF_A_BLACK_BOX : MOST_SAMPLED);
        double[] returns = new double[count];
        Arrays.setAll(returns, k -> nextReturn(plan, inside[(int) ((long) k * inside.length / count)]));
        Arrays.sort(returns);
        return returns[count / 2];
    }

    private static double nextReturn(Plan plan, int item) {
        Instance instance = plan.instance();
        Curves curves = instance.curves();
        double x = plan.x(item);
        if (x >= instance.ceiling(item)) {
            return 0;
        }
        double size = x > 0
                ? x
                : Math.max(
                        instance.budget() / instance.cost(item) / instance.size(),
                        instance.problem().items().scale(item) * NUDGE);
        double next = curves.isStaircase(item)
                ? curves.kinks(item)[Math.min(curves.kinkAbove(item, x), curves.kinks(item).length - 1)]
                : x + NUDGE * size;
        next = Math.min(instance.ceiling(item), instance.lattice().past(item, next));
        double rate = next > x ? Math.max(0, plan.gain(item, next)) / (instance.cost(item) * (next - x)) : 0;
        // The step may lie beyond the budget, where nothing has ruled out overflow.
        return Double.isFinite(rate) ? rate : 0;
    }
}
