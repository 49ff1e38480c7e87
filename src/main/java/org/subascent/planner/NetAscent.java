package org.subascent.planner;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.model.Repair;
import org.subascent.runtime.Stopped;
import org.subascent.runtime.Workers;
import org.subascent.schedule.PricedSchedules;

/** Raises {@code value - price * spent} by moving one item at a time, up or down, to its best amount in reach. Over
 * periods an item moves to its best schedule, since no single amount of a burst need pay by itself. */
final class NetAscent {
    private static final int GRID = 8;
    private static final int MOST_KINKS = 64;
    private static final double[] PAST_INFLECTION = {1, 1.3, 2};
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
    /** Passes times the work of one, for a whole climb. */
    private static final long EFFORT = 400_000;

    private static final int MOST_PASSES = 40;
    private static final double ROUNDING = 1e-13;

    private final Instance instance;
    private final double price;
    private final BooleanSupplier stopped;
    private final int refinements;
    private final double[] amounts = new double[2 * GRID + MOST_KINKS + PAST_INFLECTION.length + 2];
    private final double[] nets = new double[amounts.length];
    private double bestAmount;
    private double bestNet;

    NetAscent(Instance instance, double price, BooleanSupplier stopped) {
        this.instance = instance;
        this.price = price;
        this.stopped = stopped;
        refinements = instance.work() <= EFFORT ? 32 : 10;
    }

    /** The plan that this feasible one climbs to. */
    double[] climb(double[] start) {
        if (instance.problem().model().periods().isPresent()) {
            return climbSchedules(start);
        }
        Plan plan = new Plan(instance, start);
        long passes = Math.max(1, Math.min(MOST_PASSES, EFFORT / instance.work()));
        for (int pass = 0; pass < passes; pass++) {
            double noise = ROUNDING * Math.abs(plan.value());
            boolean moved = false;
            for (int item = 0; item < instance.size() && !stopped.getAsBoolean(); item++) {
                bestAmount = plan.x(item);
                bestNet = noise;
                search(plan, item);
                moved |= bestAmount != plan.x(item);
                plan.move(item, bestAmount);
            }
            if (!moved) {
                break;
            }
        }
        return Repair.fit(instance, plan.amounts());
    }

    /** The second pass has its cells where the first found the stocks. */
    private double[] climbSchedules(double[] start) {
        double[] best = start;
        double[] near = start;
        try (Workers workers = new Workers(1, stopped)) {
            for (int pass = 0; pass < 2; pass++) {
                near = PricedSchedules.best(instance, price, near, workers);
                double[] fitted = Repair.fit(instance, near);
                best = net(fitted) > net(best) ? fitted : best;
            }
            return best;
        } catch (Stopped outOfTime) {
            return best;
        }
    }

    private double net(double[] x) {
        return instance.value(x) - price * instance.spend(x);
    }

    private void search(Plan plan, int item) {
        int count = listAmounts(plan, item);
        for (int k = 0; k < count; k++) {
            nets[k] = net(plan, item, amounts[k]);
        }
        for (int k = 0; k < count && count > 1 && !instance.curves().isStaircase(item); k++) {
            int before = Math.max(0, k - 1);
            int after = Math.min(count - 1, k + 1);
            if (nets[k] >= nets[before] && nets[k] >= nets[after]) {
                refine(plan, item, amounts[before], amounts[after]);
            }
        }
    }

    /** Lists rising amounts, spread evenly, by ratio, and where the curve turns. Returns how many. */
    private int listAmounts(Plan plan, int item) {
        double low = instance.low(item);
        double high = plan.farthest(item);
        int count = 0;
        amounts[count++] = low;
        amounts[count++] = plan.x(item);
        double near = (high - low) / GRID;
        for (int k = 1; k <= GRID; k++) {
            near /= 6;
            amounts[count++] = k == GRID ? high : low + (high - low) * k / GRID;
            amounts[count++] = low + near;
        }
        double[] kinks = instance.curves().kinks(item);
        int taken = Math.min(kinks.length, MOST_KINKS);
        for (int k = 1; k <= taken; k++) {
            amounts[count++] = instance.lattice().past(item, kinks[(int) ((long) k * kinks.length / taken) - 1]);
        }
        double inflection = instance.curves().concaveFrom(item);
        for (double factor : PAST_INFLECTION) {
            amounts[count++] = factor * inflection;
        }
        for (int k = 0; k < count; k++) {
            amounts[k] = instance.allowed(item, Math.min(high, amounts[k]));
        }
        Arrays.sort(amounts, 0, count);
        int distinct = 1;
        for (int k = 1; k < count; k++) {
            if (amounts[k] > amounts[distinct - 1]) {
                amounts[distinct++] = amounts[k];
            }
        }
        return distinct;
    }

    /** Golden-section search for a peak between two amounts. */
    private void refine(Plan plan, int item, double from, double to) {
        double increment = instance.lattice().increment(item);
        double left = to - GOLDEN * (to - from);
        double right = from + GOLDEN * (to - from);
        double leftNet = net(plan, item, left);
        double rightNet = net(plan, item, right);
        for (int k = 0; k < refinements && right - left > increment; k++) {
            if (leftNet >= rightNet) {
                to = right;
                right = left;
                rightNet = leftNet;
                left = to - GOLDEN * (to - from);
                leftNet = net(plan, item, left);
            } else {
                from = left;
                left = right;
                leftNet = rightNet;
                right = from + GOLDEN * (to - from);
                rightNet = net(plan, item, right);
            }
        }
        // The few whole units that are left are tried one by one.
        for (int k = 0; increment > 0 && k <= 5; k++) {
            net(plan, item, Math.min(to, from + k * increment));
        }
    }

    /** The change in net value at the allowed amount nearest below this one, which is noted if it is the best. */
    private double net(Plan plan, int item, double wanted) {
        double amount = instance.allowed(item, wanted);
        double net = plan.gain(item, amount) - price * instance.cost(item) * (amount - plan.x(item));
        if (net > bestNet) {
            bestNet = net;
            bestAmount = amount;
        }
        return net;
    }
}
