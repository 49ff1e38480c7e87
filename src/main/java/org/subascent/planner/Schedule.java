package org.subascent.planner;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.model.CarryoverModel;
import org.subascent.model.Instance;
import org.subascent.model.ScheduleReturns;
import org.subascent.planner.Explanation.Limit;
import org.subascent.problem.Periods;
import org.subascent.solver.Result;

/** One item's part of a plan over periods. Periods count from 0, and those of the tail follow the last. */
public final class Schedule {
    private final Instance instance;
    private final CarryoverModel model;
    private final Periods periods;
    private final Result result;
    private final int item;
    private final double[] stocks;
    private volatile double @Nullable [] returns;

    Schedule(Instance instance, Result result, int item) {
        this.instance = instance;
        this.result = result;
        this.item = item;
        model = CarryoverModel.of(instance);
        periods = model.periods();
        stocks = periods.stocks(item, result::x);
    }

    /** The amount in a period; 0 in the tail. */
    public double x(int period) {
        return period < periods.count() ? result.x(periods.index(item, period)) : 0;
    }

    public double spend(int period) {
        return period < periods.count() ? periods.cost(item, period) * x(period) : 0;
    }

    /** The period's amount, with what is left of the earlier ones. */
    public double stock(int period) {
        return stocks[period];
    }

    /** What the item earns in the period: its curve at the stock, times the season. */
    public double response(int period) {
        return periods.season(item, period) * model.curves().response(item, stocks[period]);
    }

    /** As {@link Explanation#marginalReturn}, for a step in this period, with all that it carries over. */
    public double marginalReturn(int period) {
        double[] known = returns;
        if (known == null) {
            known = ScheduleReturns.of(instance, item, result::x);
            returns = known;
        }
        return known[period];
    }

    /** Which end of its range the period's amount stands at. */
    public Limit limit(int period) {
        return Explanation.limit(instance, periods.index(item, period), x(period));
    }

    /** The end that every period stands at. */
    Limit limit() {
        boolean atMin = eachPeriod().mapToObj(this::limit).allMatch(end -> end == Limit.MIN || end == Limit.BOTH);
        boolean atMax = eachPeriod().mapToObj(this::limit).allMatch(end -> end == Limit.MAX || end == Limit.BOTH);
        return Limit.of(atMin, atMax);
    }

    /** In the best period that has room; or if none has, in the best of all. */
    double marginalReturn() {
        int[] paid = eachPeriod().filter(t -> !Double.isNaN(marginalReturn(t))).toArray();
        int[] open = Arrays.stream(paid)
                .filter(t -> limit(t) == Limit.NONE || limit(t) == Limit.MIN)
                .toArray();
        return Arrays.stream(open.length > 0 ? open : paid)
                .mapToDouble(this::marginalReturn)
                .max()
                .orElse(Double.NaN);
    }

    /** What this total adds to none, if it is spread as the plan's is, or evenly where that is 0. */
    double valueAdded(double total) {
        double planned = eachPeriod().mapToDouble(this::x).sum();
        return model.value(item, k -> planned > 0 ? result.x(k) * (total / planned) : total / periods.count())
                - model.value(item, k -> 0);
    }

    /** What the item earns over all periods if each of its draws were the truth. */
    double[] earningsByDraw() {
        double[] earnings = new double[model.curves().components(item)];
        Arrays.setAll(
                earnings,
                draw -> IntStream.range(0, stocks.length)
                        .mapToDouble(
                                t -> periods.season(item, t) * model.curves().drawResponse(item, draw, stocks[t]))
                        .sum());
        return earnings;
    }

    /** What the item would earn for the same spend, with amounts as equal as each period's min and max allow. */
    double evenValue() {
        double spend = eachPeriod().mapToDouble(this::spend).sum();
        double highest = eachPeriod().mapToDouble(this::x).max().orElseThrow();
        double common = new Bracket(0, highest)
                .halve(each -> evenSpend(each) >= spend, done -> done < 52)
                .holding();
        return model.value(item, k -> evenAmount(k, common));
    }

    private double evenSpend(double common) {
        double spend = 0;
        for (int t = 0; t < periods.count(); t++) {
            spend += periods.cost(item, t) * evenAmount(periods.index(item, t), common);
        }
        return spend;
    }

    /** What costs nothing stays as planned. */
    private double evenAmount(int index, double common) {
        return instance.cost(index) == 0
                ? result.x(index)
                : Math.max(instance.low(index), Math.min(instance.ceiling(index), common));
    }

    private IntStream eachPeriod() {
        return IntStream.range(0, periods.count());
    }
}
