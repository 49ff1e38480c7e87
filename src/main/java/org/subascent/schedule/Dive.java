package org.subascent.schedule;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.model.Box;
import org.subascent.model.Instance;
import org.subascent.model.Sum;
import org.subascent.problem.Constraint;
import org.subascent.runtime.Tuning;

/**
 * Turns a mix into one whose mean is worth as much, by diving. An item that mixes unlike schedules is held near one of
 * them up to a little past the first period in which they differ, and the rows are priced again. So its schedule is
 * spliced in order of time, and what one stretch takes too much of a row, later ones give back.
 */
final class Dive {
    private final ScheduleDual dual;
    private final MixRounding rounding;
    private final Horizon horizon;
    private final Instance instance;
    private final StockGrid grid;
    /** Draws the schedule to follow; without it the heaviest is. */
    private final @Nullable SplittableRandom random;
    /** By item: how many of its periods are held. */
    private final int[] held;

    private Pool pool;
    private Mix mix;

    Dive(
            ScheduleDual dual,
            MixRounding rounding,
            StockGrid grid,
            Pool pool,
            Mix vertex,
            @Nullable SplittableRandom random) {
        this.dual = dual;
        this.rounding = rounding;
        this.grid = grid;
        this.pool = pool;
        this.random = random;
        mix = vertex;
        horizon = dual.horizon;
        instance = horizon.instance;
        held = new int[horizon.items];
    }

    /**
     * Starts from a plan instead: outside a stretch of periods every item is held near its amounts there. Says whether the
     * rows can then be met.
     */
    boolean freeOnly(int first, int end, double[] plan, double tolerance) {
        Box box = new Box(pool.box.low().clone(), pool.box.high().clone());
        for (int item : dual.allItems) {
            narrow(box, item, horizon.own(item, plan), 0, first);
            narrow(box, item, horizon.own(item, plan), end, horizon.amounts);
        }
        Pool narrowed = pool.within(box, dual.engine.workers());
        for (int item : dual.allItems) {
            narrowed.add(item, horizon.own(item, plan));
        }
        return moveTo(narrowed, dual.allItems, tolerance);
    }

    /**
     * Dives until the mean loses no more than this share of the value, offers it, and returns it.
     *
     * @param effort its steps are made long enough to take about this much work
     * @param cutoff it gives up once the mix is worth no more than this
     */
    Optional<double[]> run(double tolerance, long effort, double cutoff) {
        long end = dual.work() + effort;
        int stride = 1 + (horizon.amounts - 1) / Tuning.MOST_DIVE_STEPS;
        for (int[] mixed = mixed(tolerance); mixed.length > 0; mixed = mixed(tolerance)) {
            if (mix.value() <= cutoff) {
                return Optional.empty();
            }
            long before = dual.work();
            step(mixed, stride, tolerance);
            long affordable = Math.max(1, (end - dual.work()) / (dual.work() - before + 1));
            stride = (int) Math.max(stride, horizon.amounts / affordable);
            if (dual.work() > end + effort) {
                break;
            }
        }
        return Optional.of(rounding.offer(mix));
    }

    /** The items whose mean loses much, and that are not yet held in every period. */
    private int[] mixed(double tolerance) {
        double[] losses = new double[horizon.items];
        Arrays.setAll(losses, i -> held[i] < horizon.amounts ? Math.max(0, rounding.loss(mix, i)) : 0);
        double allowed = tolerance * Math.abs(mix.value());
        long losing = Arrays.stream(losses).filter(loss -> loss > 0).count();
        return Sum.of(losses) <= allowed
                ? new int[0]
                : IntStream.range(0, losses.length)
                        .filter(i -> losses[i] > allowed / (double) losing)
                        .toArray();
    }

    /** Where the schedule drawn breaks a row, it tries the others' side, and at last the mean, which breaks none. */
    private void step(int[] mixed, int stride, double tolerance) {
        int[] from = held.clone();
        double[][] followed = new double[horizon.items][];
        for (int item : mixed) {
            followed[item] = (random == null ? mix.heaviest(item) : mix.drawn(item, random)).amounts();
            held[item] = Math.min(horizon.amounts, firstDisputed(item, followed[item]) + stride);
        }
        if (!hold(mixed, from, item -> followed[item], tolerance)
                && !hold(mixed, from, item -> mix.farthest(item, followed[item]).amounts(), tolerance)) {
            hold(mixed, from, mix::mean, tolerance);
        }
    }

    private int firstDisputed(int item, double[] amounts) {
        double most = 0;
        for (int t = held[item]; t < amounts.length; t++) {
            most = Math.max(most, mix.deviation(item, amounts, t));
        }
        int first = held[item];
        while (mix.deviation(item, amounts, first) < 0.2 * most) {
            first++;
        }
        return first;
    }

    /** Says whether the rows can be met with the items' next periods near these amounts, and if so goes on from there. */
    private boolean hold(int[] items, int[] from, IntFunction<double[]> amounts, double tolerance) {
        Box box = new Box(pool.box.low().clone(), pool.box.high().clone());
        for (int item : items) {
            narrow(box, item, amounts.apply(item), from[item], held[item]);
        }
        // The other items' answers change little, unless they are so few that one item moves the prices.
        int[] answering = horizon.items <= 2 * dual.rows.count() + 8 ? dual.allItems : items;
        return moveTo(pool.within(box, dual.engine.workers()), answering, tolerance);
    }

    private boolean moveTo(Pool narrowed, int[] answering, double tolerance) {
        Mix next = dual.generate(narrowed, grid, answering, mix.prices(), tolerance);
        if (next.miss() > Tuning.ROOT_TOLERANCE) {
            return false;
        }
        next = rounding.atVertex(narrowed, next);
        if (next.miss() > Constraint.TOLERANCE) {
            return false;
        }
        pool = narrowed;
        mix = next;
        return true;
    }

    private void narrow(Box box, int item, double[] amounts, int from, int to) {
        for (int t = from, at = item * horizon.amounts + from; t < to; t++, at++) {
            double radius = Tuning.DIVE_RADIUS * (amounts[t] - instance.low(at));
            double low = box.low()[at];
            box.high()[at] = Math.max(low, Math.min(box.high()[at], instance.allowed(at, amounts[t] + radius)));
            box.low()[at] =
                    Math.min(box.high()[at], Math.max(low, instance.lattice().up(at, amounts[t] - radius)));
        }
    }
}
