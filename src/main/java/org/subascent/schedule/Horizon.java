package org.subascent.schedule;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.subascent.model.CarryoverModel;
import org.subascent.model.Instance;
import org.subascent.problem.Periods;

/**
 * The periods as the dynamic program sees them. The tail is further periods whose amounts are 0. A steady plan is a
 * single period, whose stock is the amount and whose response is what the item earns over all the real ones.
 */
final class Horizon {
    final Instance instance;
    final int items;
    /** How many amounts each item has. Item i has the instance's from {@code i * amounts} on. */
    final int amounts;
    /** How many periods the program has. */
    final int length;

    private final CarryoverModel model;
    private final Periods periods;

    Horizon(Instance instance) {
        this.instance = instance;
        model = CarryoverModel.of(instance);
        periods = model.periods();
        items = periods.items().size();
        amounts = instance.size() / items;
        length = periods.steady() ? 1 : periods.count() + periods.tail();
    }

    double carryover(int item) {
        return periods.steady() ? 0 : periods.carryover(item);
    }

    double start(int item) {
        return periods.stock(item);
    }

    double season(int item, int period) {
        return periods.steady() ? 1 : periods.season(item, period);
    }

    double response(int item, double stock) {
        return periods.steady()
                ? model.value(item, amount -> stock)
                : model.curves().response(item, stock);
    }

    /** In cells of the dynamic program. */
    long workOfAResponse(int item) {
        return 2L * (periods.steady() ? model.work(item) : model.curves().components(item));
    }

    boolean hasJumps(int item) {
        return model.curves().isStaircase(item);
    }

    /** About the stock from which the response is concave, or 0. */
    double inflection(int item) {
        double stock = model.curves().concaveFrom(item);
        return stock > 0 && Double.isFinite(stock) ? stock * (periods.steady() ? 1 - periods.carryover(item) : 1) : 0;
    }

    /** The item's own part of a plan, and then the zeros of the tail. */
    double[] padded(int item, double[] plan) {
        return Arrays.copyOf(own(item, plan), length);
    }

    double[] own(int item, double[] plan) {
        return Arrays.copyOfRange(plan, item * amounts, (item + 1) * amounts);
    }

    /** What the item earns with these amounts of its own. */
    double value(int item, double[] own) {
        return model.value(item, amount -> own[amount - item * amounts]);
    }

    /** The lowest and the highest stock that these amounts of its own lead to. */
    DoubleSummaryStatistics stocks(int item, double[] own) {
        DoubleSummaryStatistics stocks = new DoubleSummaryStatistics();
        double stock = start(item);
        for (int t = 0; t < length; t++) {
            stock = (t < amounts ? own[t] : 0) + carryover(item) * stock;
            stocks.accept(stock);
        }
        return stocks;
    }
}
