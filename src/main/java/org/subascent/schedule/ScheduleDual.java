package org.subascent.schedule;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.subascent.backend.Failover;
import org.subascent.constrained.Limits;
import org.subascent.engine.Engine;
import org.subascent.model.Constraints;
import org.subascent.model.Sum;
import org.subascent.problem.Constraint;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/**
 * The Lagrangian dual over schedules, by column generation: the master problem prices the rows over the schedules found
 * so far, and each item answers with its best at those prices. For any prices, what the rows' limits are charged plus
 * each item's highest profit is a bound.
 */
final class ScheduleDual {
    final Engine engine;
    final Horizon horizon;
    final Constraints rows;
    final int[] allItems;

    /** Each row's use with every amount at its highest. */
    private final double[] highestUse;

    private long work;

    ScheduleDual(Engine engine, Horizon horizon, Constraints rows) {
        this.engine = engine;
        this.horizon = horizon;
        this.rows = rows;
        allItems = IntStream.range(0, horizon.items).toArray();
        highestUse = rows.totals(horizon.instance.box().high());
    }

    /** Effort is counted, not timed, so that a solve repeats exactly. */
    long work() {
        return work;
    }

    /** The share of the value to which mixes are solved, for a gap that must be resolved. */
    double tolerance(double gap) {
        return Math.max(1e-7, Math.min(1e-3, 0.3 * gap));
    }

    /** The best mix of these columns, to about this share of its value. */
    Mix mix(Pool pool, Column[][] columns, double[] prices, double tolerance) {
        Mix mix = ScheduleColumns.solve(pool, columns, Limits.exact(rows), prices, tolerance, engine.workers());
        work += Tuning.CELLS_PER_ENTRY * (mix.entries() + 10L * rows.count());
        return mix;
    }

    /** Adds these items' answers to the pool, until they would raise the mix's value by no more than this share. */
    Mix generate(Pool pool, StockGrid grid, int[] items, double[] guess, double tolerance) {
        // Prices from the middle of the master problem's near-optimal ones swing less than exact ones do.
        Mix mix = mix(pool, pool.snapshot(), guess, tolerance);
        for (int round = 0; round < Tuning.MOST_COLUMN_ROUNDS; round++) {
            double[] prices = mix.prices();
            double before = profit(pool, items, prices);
            answer(pool, grid, items, prices, false);
            double progress =
                    (profit(pool, items, prices) - before) / Math.max(Math.abs(mix.value()), Double.MIN_NORMAL);
            if (!(progress > 0) && round == 0) {
                break;
            }
            Mix next = mix(
                    pool,
                    pool.snapshot(),
                    mix.miss() > Constraint.TOLERANCE ? guess : prices,
                    Math.max(tolerance, Math.min(1e-2, 0.1 * progress)) / 4);
            mix = next;
            if (!(progress > tolerance)) {
                break;
            }
            Arrays.stream(items).forEach(item -> pool.thin(item, next.prices()));
        }
        return mix;
    }

    private static double profit(Pool pool, int[] items, double[] prices) {
        Sum sum = new Sum();
        for (int item : items) {
            double best = Double.NEGATIVE_INFINITY;
            for (Column column : pool.of(item)) {
                best = Math.max(best, pool.profit(item, column, prices));
            }
            sum.add(best);
        }
        return sum.value();
    }

    /** No plan in the pool's box that meets the rows is worth more. The items' answers join the pool. */
    double prove(Pool pool, StockGrid grid, double[] prices) {
        double profit = answer(pool, grid, allItems, prices, true);
        double bound = profit + rows.mostCharged(prices, highestUse);
        return Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound;
    }

    /** Returns the sum of the items' highest profits, which is a proof if that is asked for. */
    private double answer(Pool pool, StockGrid grid, int[] items, double[] prices, boolean proven) {
        Workers workers = engine.workers();
        work += (long) items.length * grid.cells * horizon.length;
        StockGrid.Answer[] answers = (engine.backends().mayLaunch(Tuning.LAUNCHES_BY_BOUND)
                        ? engine.backends()
                        : Failover.none(engine.host()))
                .run(backend -> grid.answer(
                        !proven || backend.provesPaths() ? backend : engine.host(),
                        workers,
                        items,
                        pool.box,
                        at -> rows.charge(at, prices),
                        proven));
        work += grid.takeWork();
        workers.run(items.length, pool.grain(), (worker, from, to) -> {
            for (int k = from; k < to; k++) {
                pool.add(items[k], answers[k].amounts());
            }
        });
        Sum sum = new Sum();
        for (StockGrid.Answer answer : answers) {
            sum.add(answer.profit());
            sum.add(horizon.instance.valueRounding() * Math.abs(answer.profit()));
        }
        return sum.value();
    }
}
