package org.subascent.model;

import org.subascent.runtime.Workers;

/** Amounts that change one item at a time, with what they spend and what any further move would gain. */
public final class Plan implements MarginalReturn.Gains {
    private final Instance instance;
    private final double[] x;
    private final State state;
    private final Sum spent = new Sum();

    /** Starts at a copy of these amounts. */
    public Plan(Instance instance, double[] x) {
        this(instance, x, Workers.ALONE);
    }

    public Plan(Instance instance, double[] x, Workers workers) {
        this(instance, x.clone(), instance.outer().start(instance.curves().responses(x, workers), workers));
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

    @Override
    public Instance instance() {
        return instance;
    }

    public State state() {
        return state;
    }

    @Override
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
        return value(Workers.ALONE);
    }

    public double value(Workers workers) {
        return instance.outer().value(state.z, workers);
    }

    /** The budget not yet spent. */
    public double left() {
        return instance.budget() - spent.value();
    }

    /** Brings these items' own numbers into the cache. */
    public void prefetch(int[] items, int from, int to) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            int i = items[k];
            sum += x[i]
                    + state.z[i]
                    + instance.low(i)
                    + instance.high(i)
                    + instance.cost(i)
                    + instance.curves().touch(i);
        }
        LinkModel.keep(sum);
    }

    /** The highest amount that the item can afford. */
    public double farthest(int item) {
        return instance.farthest(item, x[item], instance.high(item), left());
    }

    /** The change in value if the item stood at {@code to}. */
    @Override
    public double gain(int item, double to) {
        return to == x[item] ? 0 : state.gain(item, instance.curves().response(item, to));
    }

    public void move(int item, double to) {
        if (to == x[item]) {
            return;
        }
        setAmount(item, to);
        state.move(item, instance.curves().response(item, to));
    }

    /** As moving each item in turn. */
    public void moveAll(int[] items, double[] to, Workers workers) {
        state.moveAll(items, responses(items, to, workers), workers);
        for (int k = 0; k < items.length; k++) {
            setAmount(items[k], to[k]);
        }
    }

    /** Raises those items that gain at least so much after the earlier ones, and says which. */
    public boolean[] raiseAll(int[] items, double[] to, double[] leastGains, Workers workers) {
        boolean[] raised = state.raiseAll(items, responses(items, to, workers), leastGains, workers);
        for (int k = 0; k < items.length; k++) {
            if (raised[k]) {
                setAmount(items[k], to[k]);
            }
        }
        return raised;
    }

    private double[] responses(int[] items, double[] to, Workers workers) {
        double[] responses = new double[items.length];
        workers.run(items.length, (worker, from, end) -> {
            for (int k = from; k < end; k++) {
                responses[k] = instance.curves().response(items[k], to[k]);
            }
        });
        return responses;
    }

    private void setAmount(int item, double to) {
        spent.add(-instance.cost(item) * x[item]);
        spent.add(instance.cost(item) * to);
        x[item] = to;
    }
}
