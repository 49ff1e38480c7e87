package org.subascent.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.subascent.curve.Curves;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.model.Instance;
import org.subascent.runtime.Tuning;

/**
 * Solves exactly a problem whose items do not interact and have few useful amounts each. Starting from each item's most
 * profitable amount at a price, it lets items deviate, the closest calls first, and keeps only the undominated pairs of
 * spend and value that the remaining items could still make a winner of.
 */
final class Knapsack {

    /** Moving an item from its base amount to x. */
    private record Deviation(int item, double x, double spend, double value) {}

    /** The deviations of one item, and the least profit they lose per unit of budget added and taken. */
    private record Choice(List<Deviation> deviations, double lossUp, double lossDown) {}

    /** A set of deviations, with their total spend and value. */
    private record State(
            double spend,
            double value,
            @Nullable Deviation last,
            @Nullable State rest) {}

    private final Engine engine;
    private final Instance instance;
    private final Incumbent incumbent;
    private final double price;
    private final double[] base;
    private final double baseValue;
    private final double money;
    private final double rounding;
    private double bestValue;
    private double highestDropped = Double.NEGATIVE_INFINITY;

    Knapsack(Engine engine, Incumbent incumbent, double price) {
        this.engine = engine;
        this.incumbent = incumbent;
        this.price = price;
        instance = engine.instance();
        base = new double[instance.size()];
        Arrays.setAll(base, this::mostProfitable);
        baseValue = instance.value(base);
        money = instance.budget() * (1 + Instance.BUDGET_ROUNDING) - instance.spend(base);
        rounding = 2 * Instance.VALUE_ROUNDING * (baseValue + incumbent.bound() + price * instance.budget());
        bestValue = incumbent.value();
    }

    static boolean applies(Instance instance) {
        double total = 0;
        for (int i = 0; i < instance.size(); i++) {
            double range = instance.high(i) - instance.low(i);
            double amounts = instance.curves().isStaircase(i)
                    ? instance.curves().kinks(i).length
                    : range == 0 ? 0 : range / instance.lattice().increment(i);
            total += amounts;
            if (amounts > Tuning.MOST_KNAPSACK_AMOUNTS_PER_ITEM || total > Tuning.MOST_KNAPSACK_AMOUNTS) {
                return false;
            }
        }
        return instance.outer().separable();
    }

    /** The useful amount after x, or infinity. */
    private double next(int item, double x) {
        if (x >= instance.high(item)) {
            return Double.POSITIVE_INFINITY;
        }
        Curves curves = instance.curves();
        int kink = curves.kinkAbove(item, x);
        double next = curves.isStaircase(item) && kink < curves.kinks(item).length
                ? instance.lattice().past(item, curves.kinks(item)[kink])
                : curves.isStaircase(item)
                        ? instance.high(item)
                        : instance.lattice().next(item, x);
        return Math.min(next, instance.high(item));
    }

    private double mostProfitable(int item) {
        double best = instance.low(item);
        double most = Double.NEGATIVE_INFINITY;
        for (double x = best; x <= instance.high(item); x = next(item, x)) {
            double profit =
                    instance.curves().response(item, x) - price * instance.cost(item) * (x - instance.low(item));
            if (profit > most) {
                most = profit;
                best = x;
            }
        }
        return best;
    }

    /** Runs to the end, which proves a bound, unless that takes more than this many states in all. */
    void run(long effort) {
        List<Choice> choices = choices();
        double[] lossUp = new double[choices.size() + 1];
        double[] lossDown = new double[lossUp.length];
        lossUp[choices.size()] = Double.POSITIVE_INFINITY;
        lossDown[choices.size()] = Double.POSITIVE_INFINITY;
        for (int k = choices.size() - 1; k >= 0; k--) {
            lossUp[k] = Math.min(lossUp[k + 1], choices.get(k).lossUp());
            lossDown[k] = Math.min(lossDown[k + 1], choices.get(k).lossDown());
        }
        List<State> states = promising(List.of(new State(0, 0, null, null)), lossUp[0], lossDown[0]);
        long work = 0;
        for (int k = 0; k < choices.size() && !states.isEmpty(); k++) {
            List<State> merged = states;
            for (Deviation deviation : choices.get(k).deviations()) {
                engine.workers().checkStop();
                merged = merge(merged, states, deviation);
                work += merged.size();
                if (work > effort || merged.size() > Tuning.MOST_KNAPSACK_STATES) {
                    return;
                }
            }
            states = promising(merged, lossUp[k + 1], lossDown[k + 1]);
            engine.reporter().report("branch", k, choices.size());
        }
        for (State state : states) {
            highestDropped = Math.max(highestDropped, baseValue + state.value() + rounding);
        }
        incumbent.prove(highestDropped);
    }

    private List<Choice> choices() {
        List<Choice> choices = new ArrayList<>();
        for (int i = 0; i < base.length; i++) {
            List<Deviation> deviations = new ArrayList<>();
            double lossUp = Double.POSITIVE_INFINITY;
            double lossDown = Double.POSITIVE_INFINITY;
            double baseResponse = instance.curves().response(i, base[i]);
            for (double x = instance.low(i); x <= instance.high(i); x = next(i, x)) {
                double spend = instance.cost(i) * (x - base[i]);
                double value = instance.curves().response(i, x) - baseResponse;
                double loss = Math.max(0, price * spend - value);
                if (x != base[i] && !drops(baseValue + price * money - loss)) {
                    deviations.add(new Deviation(i, x, spend, value));
                    lossUp = spend > 0 ? Math.min(lossUp, loss / spend) : lossUp;
                    lossDown = spend < 0 ? Math.min(lossDown, loss / -spend) : lossDown;
                }
            }
            if (!deviations.isEmpty()) {
                choices.add(new Choice(deviations, lossUp, lossDown));
            }
        }
        choices.sort(Comparator.comparingDouble(choice -> Math.min(choice.lossUp(), choice.lossDown())));
        return choices;
    }

    /** The undominated among {@code kept} and the deviated {@code others}. Lists rise in both spend and value. */
    private static List<State> merge(List<State> kept, List<State> others, Deviation deviation) {
        List<State> merged = new ArrayList<>(kept.size() + others.size());
        double highest = Double.NEGATIVE_INFINITY;
        for (int a = 0, b = 0; a < kept.size() || b < others.size(); ) {
            double spend = b < others.size() ? others.get(b).spend() + deviation.spend() : Double.POSITIVE_INFINITY;
            State next;
            if (a < kept.size() && kept.get(a).spend() <= spend) {
                next = kept.get(a++);
            } else {
                State rest = others.get(b++);
                if (rest.value() + deviation.value() <= highest) {
                    continue;
                }
                next = new State(spend, rest.value() + deviation.value(), deviation, rest);
            }
            if (next.value() > highest) {
                if (!merged.isEmpty() && merged.get(merged.size() - 1).spend() == next.spend()) {
                    merged.remove(merged.size() - 1);
                }
                merged.add(next);
                highest = next.value();
            }
        }
        return merged;
    }

    /** Offers the best state that fits, and keeps those that deviations of these least losses could make win. */
    private List<State> promising(List<State> states, double lossUp, double lossDown) {
        for (int k = states.size() - 1; k >= 0; k--) {
            if (states.get(k).spend() <= money) {
                offer(states.get(k));
                break;
            }
        }
        List<State> kept = new ArrayList<>(states.size());
        for (State state : states) {
            double left = money + Instance.BUDGET_ROUNDING * instance.budget() - state.spend();
            double rate = left >= 0 ? Math.max(0, price - lossUp) : price + lossDown;
            if (!drops(baseValue + state.value() + rate * left)) {
                kept.add(state);
            }
        }
        return kept;
    }

    private void offer(State best) {
        if (baseValue + best.value() > bestValue) {
            bestValue = baseValue + best.value();
            double[] x = base.clone();
            for (State state = best; state != null && state.last() != null; state = state.rest()) {
                x[state.last().item()] = state.last().x();
            }
            incumbent.offer(x);
        }
    }

    private boolean drops(double bound) {
        boolean drops = incumbent.settles(bound + rounding, incumbent.value());
        highestDropped = drops ? Math.max(highestDropped, bound + rounding) : highestDropped;
        return drops;
    }
}
