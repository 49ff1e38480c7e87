package org.subascent.search;

import java.util.Arrays;
import org.subascent.engine.Engine;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.model.Repair;

/**
 * Equalizes marginal returns. Each item's return is measured a little above and below where it stands and taken to be
 * straight in between; all then move, within that radius, to where their returns meet at one price. A move that loses
 * is dropped, and the radius shrinks.
 */
final class TrustRegion {
    private static final double FIRST_RADIUS = 0.25;
    private static final double LEAST_RADIUS = 1e-6;
    private static final int BISECTIONS = 28;

    private final Engine engine;
    private final Instance instance;
    private final int[] items;
    // By position in items: the budget that may be added and taken, and its return per unit.
    private final double[] roomUp;
    private final double[] roomDown;
    private final double[] returnUp;
    private final double[] returnDown;

    TrustRegion(Engine engine, int[] candidates) {
        this.engine = engine;
        instance = engine.instance();
        items = Arrays.stream(candidates)
                .filter(i -> instance.cost(i) > 0 && !instance.curves().isStaircase(i))
                .toArray();
        roomUp = new double[items.length];
        roomDown = new double[items.length];
        returnUp = new double[items.length];
        returnDown = new double[items.length];
    }

    /** Returns a plan no worse, after at most this many rounds or once a round gains less than {@code negligible}. */
    Plan run(Plan start, int rounds, double negligible) {
        Plan plan = start;
        double value = plan.value();
        double radius = FIRST_RADIUS;
        for (int round = 0; round < rounds && radius > LEAST_RADIUS && items.length > 0; round++) {
            measure(plan, radius);
            double[] x = balanced(plan);
            double reached = instance.value(x);
            if (reached > value) {
                plan = new Plan(instance, x);
                if (reached - value < negligible && radius < FIRST_RADIUS / 20) {
                    break;
                }
                radius *= reached - value < negligible ? 0.3 : 0.7;
                value = reached;
            } else {
                radius *= 0.3;
            }
        }
        return plan;
    }

    private void measure(Plan plan, double radius) {
        double fairSpend = instance.freeBudget() / items.length;
        int grain = instance.grain(instance.size(), 2 * instance.work());
        engine.workers().run(items.length, grain, (worker, from, to) -> {
            for (int k = from; k < to; k++) {
                int i = items[k];
                double x = plan.x(i);
                double reach = radius * Math.max(x - instance.low(i), 0.2 * fairSpend / instance.cost(i));
                double up = Math.max(x, instance.allowed(i, x + reach));
                double down = Math.min(x, instance.allowed(i, x - reach));
                roomUp[k] = instance.cost(i) * (up - x);
                roomDown[k] = instance.cost(i) * (x - down);
                returnUp[k] = up > x ? plan.gain(i, up) / roomUp[k] : 0;
                returnDown[k] = down < x ? -plan.gain(i, down) / roomDown[k] : Double.POSITIVE_INFINITY;
            }
        });
        engine.evaluations().add(2L * items.length);
    }

    private double[] balanced(Plan plan) {
        double cheap = 0;
        double dear = Double.MIN_NORMAL;
        for (int k = 0; k < items.length; k++) {
            dear = Math.max(dear, 3 * Math.max(returnUp[k], roomDown[k] > 0 ? returnDown[k] : 0));
        }
        double money = Math.max(0, plan.left());
        for (int round = 0; round < BISECTIONS; round++) {
            double price = cheap == 0 ? dear / 16 : Math.sqrt(cheap) * Math.sqrt(dear);
            if (demand(price) > money) {
                cheap = price;
            } else {
                dear = price;
            }
        }
        // Demand may jump at the price, so the two sides are blended to spend exactly.
        double least = demand(dear);
        double most = demand(cheap);
        double blend = most > least ? Math.max(0, Math.min(1, (money - least) / (most - least))) : 0;
        double[] x = plan.amounts().clone();
        for (int k = 0; k < items.length; k++) {
            double change = demand(k, dear) + blend * (demand(k, cheap) - demand(k, dear));
            x[items[k]] += change / instance.cost(items[k]);
        }
        return Repair.fit(instance, x);
    }

    private double demand(double price) {
        double sum = 0;
        for (int k = 0; k < items.length; k++) {
            sum += demand(k, price);
        }
        return sum;
    }

    /** The budget that the item would add, or give up, at this price. */
    private double demand(int k, double price) {
        double up = roomUp[k];
        double down = roomDown[k];
        double fall = returnDown[k] - returnUp[k];
        if (up > 0 && down > 0 && fall > 0) {
            // Each measured return holds halfway along its stretch.
            double change = (returnDown[k] - price) / fall * (up + down) / 2 - down / 2;
            return change > up ? up : change < -down ? -down : change;
        }
        return returnUp[k] > price ? up : returnDown[k] < price ? -down : 0;
    }
}
