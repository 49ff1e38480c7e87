package org.subascent.schedule;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.model.Constraints;
import org.subascent.model.Instance;
import org.subascent.model.Repair;
import org.subascent.runtime.Tuning;

/**
 * The automatic algorithm over periods: price the rows by column generation, prove a bound on finer cells, and dive to a
 * plan. Then, while the problem is small or there is time, dive again, branch, and halve the cells.
 */
public final class ScheduleSearch {
    /** The first schedules spend evenly, at these multiples of an even share of the budget. */
    private static final double[] FIRST_SHARES = {0.5, 1, 2, 4};

    private final Engine engine;
    private final Instance instance;
    private final Incumbent incumbent;
    private final Horizon horizon;
    private final ScheduleDual dual;
    private final MixRounding rounding;
    private final BiConsumer<double[], double[]> mender;
    private final SplittableRandom random = new SplittableRandom(1);
    private double[] prices;

    /** {@code mender} is given amounts that miss a constraint only because of their increments, and the prices. It may offer a plan near them. */
    public ScheduleSearch(Engine engine, Incumbent incumbent, BiConsumer<double[], double[]> mender) {
        this.engine = engine;
        this.incumbent = incumbent;
        this.mender = mender;
        instance = engine.instance();
        horizon = new Horizon(instance);
        dual = new ScheduleDual(
                engine, horizon, instance.constraints().orElseGet(() -> Constraints.ofBudget(instance.problem())));
        rounding = new MixRounding(dual, incumbent);
        prices = new double[dual.rows.count()];
    }

    /** Each row's last price, the budget's last. */
    public double[] prices() {
        return prices;
    }

    /**
     * Runs with the effort that the problem's size sets or, if it persists, until the gap is proven or it is stopped.
     *
     * @param starts allowed amounts to improve on
     */
    public void run(List<double[]> starts, boolean persists) {
        if (incumbent.isSettled()) {
            return;
        }
        engine.reporter().report("bound", 0, 2);
        double[] even = even();
        incumbent.offer(Repair.fit(instance, even));
        Pool pool = firstPool(even, starts);
        double[] focus = new double[horizon.items];
        Arrays.setAll(
                focus,
                i -> 3
                        * Math.max(
                                horizon.inflection(i),
                                horizon.stocks(i, horizon.own(i, even)).getMax()));
        // A rough answer first, which shows where the stocks lie, and stands if the time runs out.
        StockGrid coarse = new StockGrid(horizon, Tuning.SEARCH_CELLS / 4, focus);
        Mix mix = price(pool, coarse, coarse, prices, 10 * tolerance());
        long pass = (long) horizon.items * horizon.length;
        int cells = (int) Math.max(
                Tuning.LEAST_PROOF_CELLS,
                Math.min(Tuning.MOST_PROOF_CELLS, Long.highestOneBit(Tuning.MOST_PROOF_WORK / pass)));
        int mostCells = Math.max(
                cells,
                Math.min(16 * Tuning.MOST_PROOF_CELLS, Integer.highestOneBit(Tuning.MOST_PROOF_WORK / horizon.length)));
        long effort = Tuning.SCHEDULE_EFFORT;
        while (!incumbent.isSettled()) {
            engine.reporter().report("bound", 1, 2);
            double[] seen = focus(mix);
            StockGrid search = new StockGrid(horizon, Math.max(Tuning.SEARCH_CELLS, cells / 32), seen);
            StockGrid proof = new StockGrid(horizon, cells, seen);
            mix = price(pool, search, proof, mix.prices(), tolerance());
            dive(pool, mix, search, effort);
            boolean branches = effort / (pass * cells) >= Tuning.LEAST_SCHEDULE_NODES && !incumbent.isSettled();
            boolean exhausted = branches
                    && new ScheduleBranching(dual, rounding, incumbent, search, proof).run(pool, prices, effort);
            if (!persists || (exhausted && cells == mostCells)) {
                return;
            }
            cells = Math.min(mostCells, 2 * cells);
            effort = Math.min(Long.MAX_VALUE / 8, 3 * effort);
        }
    }

    /** Every amount with an equal share of the budget, as far as its range allows. */
    private double[] even() {
        double[] x = new double[instance.size()];
        double share = instance.freeBudget() / x.length;
        Arrays.setAll(
                x,
                at -> instance.cost(at) == 0
                        ? instance.high(at)
                        : Math.min(instance.high(at), instance.low(at) + share / instance.cost(at)));
        return x;
    }

    private Pool firstPool(double[] even, List<double[]> starts) {
        Pool pool = new Pool(horizon, dual.rows, instance.box());
        engine.workers().run(horizon.items, pool.grain(), (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                for (double share : FIRST_SHARES) {
                    pool.add(
                            i,
                            Arrays.stream(horizon.own(i, even))
                                    .map(amount -> share * amount)
                                    .toArray());
                }
                for (double[] start : starts) {
                    pool.add(i, horizon.own(i, start));
                }
            }
        });
        return pool;
    }

    /** For each item, a little above the stocks that it holds in the mix, or would in a burst. */
    private double[] focus(Mix mix) {
        Column[][] used = mix.support(0.1);
        double[] focus = new double[horizon.items];
        for (int i = 0; i < focus.length; i++) {
            focus[i] = 2 * horizon.inflection(i);
            for (Column column : used[i]) {
                focus[i] = Math.max(
                        focus[i], 1.25 * horizon.stocks(i, column.amounts()).getMax());
            }
        }
        return focus;
    }

    /** Proves a bound, and returns the mix at a vertex. */
    private Mix price(Pool pool, StockGrid search, StockGrid proof, double[] guess, double tolerance) {
        Mix mix = dual.generate(pool, search, dual.allItems, guess, tolerance);
        prices = mix.prices();

        double bound = dual.prove(pool, proof, prices);
        if (instance.constraints().isEmpty()) {
            incumbent.prove(bound, prices[0]);
        } else {
            incumbent.prove(bound);
        }
        Mix vertex = rounding.atVertex(pool, dual.mix(pool, pool.snapshot(), prices, tolerance / 4));
        rounding.offer(vertex);
        return vertex;
    }

    private void dive(Pool pool, Mix vertex, StockGrid grid, long effort) {
        long end = dual.work() + effort;
        long most = Tuning.MOST_DIVES * (effort / Tuning.SCHEDULE_EFFORT);
        // No dive can beat the mix, so one that has come near it leaves the rest of the gap to the bound.
        for (int dives = 0;
                dives < most
                        && dual.work() < end
                        && !incumbent.isSettled()
                        && incumbent.value() < vertex.value() * (1 - tolerance());
                dives++) {
            engine.reporter().report("improve", dives, most);
            double[] x =
                    new Dive(dual, rounding, grid, pool, vertex, dives == 0 ? null : random).run(tolerance(), effort);
            if (!instance.isFeasible(x)) {
                mender.accept(x, prices);
            }
        }
    }

    /** The share of the value that a stage need not resolve, for the gap that is wanted. */
    private double tolerance() {
        return Math.max(1e-7, Math.min(1e-3, 0.3 * incumbent.wantedGap()));
    }
}
