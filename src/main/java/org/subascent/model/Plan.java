package org.subascent.model;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Amounts that change one item at a time, with what they spend and what any further move would gain. */
public final class Plan {
    private final Instance instance;
    private final double[] x;
    private final State state;
    private final Sum spent = new Sum();
    private @Nullable IntConsumer watcher;

    /** Starts at a copy of these amounts. */
    public Plan(Instance instance, double[] x) {
        this(instance, x.clone(), instance.combiner().start(instance.curves().responses(x)));
    }

    private Plan(Instance instance, double[] x, State state) {
        this.instance = instance;
        this.x = x;
        this.state = state;
        spent.add(instance.spend(x));
    }

    /** Starts with every item at its lowest. */
    public static Plan lowest(Instance instance) {
        return new Plan(instance, instance.box().low());
    }

    public Plan copy() {
        return new Plan(instance, x.clone(), state.copy());
    }

    public Instance instance() {
        return instance;
    }

    public State state() {
        return state;
    }

    public double x(int item) {
        return x[item];
    }

    /** Every item's amount. Not a copy. */
    public double[] amounts() {
        return x;
    }

    public double response(int item) {
        return state.z[item];
    }

    /** The objective, from the responses alone. */
    public double value() {
        return instance.combiner().value(state.z);
    }

    /** The budget not yet spent. */
    public double left() {
        return instance.budget() - spent.value();
    }

    /** The highest amount that the item can afford. */
    public double farthest(int item) {
        return instance.farthest(item, x[item], instance.high(item), left());
    }

    /** The change in value if the item stood at {@code to}. */
    public double gain(int item, double to) {
        return to == x[item] ? 0 : state.gain(item, instance.curves().response(item, to));
    }

    public void move(int item, double to) {
        if (to == x[item]) {
            return;
        }
        spent.add(-instance.cost(item) * x[item]);
        spent.add(instance.cost(item) * to);
        x[item] = to;
        state.move(item, instance.curves().response(item, to));
        if (watcher != null) {
            watcher.accept(item);
        }
    }

    /** Tells one listener, in place of any other, of each item that moves: a device then mirrors only what changed. */
    public void watch(@Nullable IntConsumer listener) {
        watcher = listener;
    }
}
