package org.subascent.model;

import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.subascent.curve.Curves;
import org.subascent.problem.Periods;

/** What further budget returns in each period of one item's schedule. These are estimates, not proofs. */
public final class ScheduleReturns {
    private static final double NUDGE = 1e-6;
    /** A step is followed until this share of it is left in the stock. */
    private static final double FADED = 1e-9;

    private ScheduleReturns() {}

    /**
     * By period, the gain per unit of budget of the next small step, increment or threshold, with all that it carries
     * over; NaN where the item costs nothing. In a steady plan all periods step together.
     */
    public static double[] of(Instance instance, int item, IntToDoubleFunction plan) {
        CarryoverModel model = CarryoverModel.of(instance);
        Periods periods = model.periods();
        double[] stocks = periods.stocks(item, plan);
        boolean smooth = periods.items().increment(item) == 0 && !model.curves().isStaircase(item);
        double[] gains = periods.steady()
                ? ofSteadyStep(instance, item, plan, stocks)
                : smooth ? ofNudges(model, item, stocks) : ofSteps(instance, item, stocks);
        double[] returns = new double[periods.count()];
        for (int t = 0; t < returns.length; t++) {
            double cost = instance.cost(periods.index(item, t));
            returns[t] = cost == 0 ? Double.NaN : Math.max(0, gains[periods.steady() ? 0 : t] / cost);
        }
        return returns;
    }

    /** As {@link MarginalReturn#ofBudget}, by the items' real curves. */
    static double ofBudget(Instance instance, double[] x) {
        CarryoverModel model = CarryoverModel.of(instance);
        Periods periods = model.periods();
        DoubleStream.Builder interior = DoubleStream.builder();
        double best = 0;
        for (int item = 0; item < periods.items().size(); item++) {
            double[] returns = of(instance, item, k -> x[k]);
            boolean smooth =
                    periods.items().increment(item) == 0 && model.curves().kinks(item).length == 0;
            for (int t = 0; t < returns.length; t++) {
                int k = periods.index(item, t);
                if (x[k] < instance.ceiling(k) && Double.isFinite(returns[t])) {
                    best = Math.max(best, returns[t]);
                    if (smooth && x[k] > instance.low(k)) {
                        interior.add(returns[t]);
                    }
                }
            }
        }
        double[] inside = interior.build().sorted().toArray();
        return inside.length == 0 ? best : inside[inside.length / 2];
    }

    /** The gradient, from the last period back. */
    private static double[] ofNudges(CarryoverModel model, int item, double[] stocks) {
        Periods periods = model.periods();
        double[] gains = new double[stocks.length + 1];
        for (int t = stocks.length - 1; t >= 0; t--) {
            double nudge = nudge(periods, item, stocks[t]);
            gains[t] = rise(model, item, t, stocks[t], nudge) / nudge + periods.carryover(item) * gains[t + 1];
        }
        return gains;
    }

    private static double[] ofSteps(Instance instance, int item, double[] stocks) {
        CarryoverModel model = CarryoverModel.of(instance);
        Periods periods = model.periods();
        double[] gains = new double[periods.count()];
        for (int t = 0; t < gains.length; t++) {
            double step = step(instance, item, toThreshold(model.curves(), item, stocks[t]));
            double left = step;
            for (int later = t; later < stocks.length && left > FADED * step; later++) {
                gains[t] += rise(model, item, later, stocks[later], left) / step;
                left *= periods.carryover(item);
            }
        }
        return gains;
    }

    private static double[] ofSteadyStep(Instance instance, int item, IntToDoubleFunction plan, double[] stocks) {
        CarryoverModel model = CarryoverModel.of(instance);
        Periods periods = model.periods();
        double x = plan.applyAsDouble(item);
        double least = Double.POSITIVE_INFINITY;
        double perUnit = 0;
        for (int t = 0; t < stocks.length; t++) {
            perUnit = (t < periods.count() ? 1 : 0) + periods.carryover(item) * perUnit;
            double needed = toThreshold(model.curves(), item, stocks[t]) / perUnit;
            least = needed > 0 ? Math.min(least, needed) : least;
        }
        double whole = step(instance, item, Double.isFinite(least) ? least : 0);
        double step = whole > 0 ? whole : nudge(periods, item, x);
        return new double[] {(model.value(item, k -> x + step) - model.value(item, plan)) / step};
    }

    /** A hair more than the stock lacks to the next threshold; 0 if there is none. */
    private static double toThreshold(Curves curves, int item, double stock) {
        int next = curves.kinkAbove(item, stock);
        return curves.isStaircase(item) && next < curves.kinks(item).length
                ? curves.kinks(item)[next] * (1 + FADED) - stock
                : 0;
    }

    /** At least one increment, and enough of them to make up this amount. */
    private static double step(Instance instance, int item, double needed) {
        int amount = CarryoverModel.of(instance).periods().index(item, 0);
        return Math.max(instance.lattice().increment(amount), instance.lattice().up(amount, needed));
    }

    private static double nudge(Periods periods, int item, double from) {
        return NUDGE * Math.max(from, periods.items().scale(item));
    }

    private static double rise(CarryoverModel model, int item, int period, double stock, double step) {
        return model.periods().season(item, period)
                * (model.curves().response(item, stock + step) - model.curves().response(item, stock));
    }
}
