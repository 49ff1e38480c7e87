package org.subascent.schedule;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.model.Constraints;
import org.subascent.model.Instance;
import org.subascent.model.Repair;
import org.subascent.runtime.Tuning;

/**
 * The automatic algorithm over periods: price the rows by column generation, and prove a bound on fine cells. Then it
 * works on the larger part of the gap: it halves the cells, or it dives and branches for a plan as good as the mix.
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
    private final Dives dives;
    private final Pool pool;
    private double[] prices;
    /** For each item, a little above the stocks that it is likely to hold. */
    private double[] focus;

    /** For that focus, by their cells. */
    private final Map<Integer, StockGrid> grids = new HashMap<>();

    private @Nullable ScheduleBranching tree;

    /** {@code mender} is given amounts that miss a constraint only because of their increments, and the prices. It may offer a plan near them. */
    public ScheduleSearch(Engine engine, Incumbent incumbent, BiConsumer<double[], double[]> mender) {
        this.engine = engine;
        this.incumbent = incumbent;
        instance = engine.instance();
        horizon = new Horizon(instance);
        dual = new ScheduleDual(
                engine, horizon, instance.constraints().orElseGet(() -> Constraints.ofBudget(instance.problem())));
        rounding = new MixRounding(dual, incumbent);
        dives = new Dives(dual, rounding, incumbent, mender);
        pool = new Pool(horizon, dual.rows, instance.box());
        prices = new double[dual.rows.count()];
        focus = new double[horizon.items];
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
        seed(starts);
        // A rough answer first, which shows where the stocks lie, and stands if the time runs out.
        Mix mix =
                price(Tuning.LEAST_SEARCH_CELLS, Tuning.LEAST_SEARCH_CELLS, 10 * dual.tolerance(incumbent.wantedGap()));
        long pass = (long) horizon.items * horizon.length;
        int mostCells = Math.max(
                Tuning.LEAST_PROOF_CELLS, Integer.highestOneBit(Tuning.MOST_CELLS_OF_AN_ITEM / (horizon.length + 8)));
        int cells = 0;
        for (boolean improved = false; !incumbent.isSettled(); ) {
            boolean wide = incumbent.bound() - incumbent.value() > Tuning.WIDE_SCHEDULE_GAP * incumbent.bound();
            long left = persists
                    ? Long.MAX_VALUE
                    : Tuning.SCHEDULE_EFFORT * (wide ? Tuning.WIDE_GAP_EFFORTS : 1) - dual.work();
            int finer = Math.max(Tuning.LEAST_PROOF_CELLS, Math.min(mostCells, 4 * cells));
            boolean cellsMatter = incumbent.bound() - mix.value() > mix.value() - incumbent.value();
            if (cells == 0 || (cellsMatter && finer > cells && pass * finer < left)) {
                cells = finer;
                mix = price(Math.max(Tuning.SEARCH_CELLS, cells / 32), cells, dual.tolerance(incumbent.wantedGap()));
                continue;
            }
            // However large the problem, a plan that is far below its mix gets one dive.
            boolean goesOn = left > 0 || (!improved && !cellsMatter);
            if (!goesOn || !improve(mix, mostCells)) {
                return;
            }
            improved = true;
        }
    }

    /** Starts from even plans and the given ones. */
    private void seed(List<double[]> starts) {
        double[] even = new double[instance.size()];
        double share = instance.freeBudget() / even.length;
        Arrays.setAll(
                even,
                at -> instance.cost(at) == 0
                        ? instance.high(at)
                        : Math.min(instance.high(at), instance.low(at) + share / instance.cost(at)));
        incumbent.offer(Repair.fit(instance, even));
        engine.workers().run(horizon.items, pool.grain(), (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                double[] own = horizon.own(i, even);
                focus[i] = 3
                        * Math.max(horizon.inflection(i), horizon.stocks(i, own).getMax());
                for (double multiple : FIRST_SHARES) {
                    pool.add(
                            i,
                            Arrays.stream(own).map(amount -> multiple * amount).toArray());
                }
                for (double[] start : starts) {
                    pool.add(i, horizon.own(i, start));
                }
            }
        });
    }

    /** Proves a bound, offers a plan, and returns the mix at a vertex. */
    private Mix price(int searchCells, int proofCells, double tolerance) {
        engine.reporter().report("bound", 0, 1);
        prices = dual.generate(pool, grid(searchCells), dual.allItems, prices, tolerance)
                .prices();
        double bound = dual.prove(pool, grid(proofCells), prices);
        incumbent.prove(bound, dual.rows.worthOfBudget(instance.problem(), prices));
        Mix vertex = rounding.atVertex(pool, dual.mix(pool, pool.snapshot(), prices, tolerance / 4));
        rounding.offer(vertex);
        refocus(vertex);
        return vertex;
    }

    private void refocus(Mix mix) {
        Column[][] used = mix.support(0.1);
        grids.clear();
        focus = new double[horizon.items];
        for (int i = 0; i < focus.length; i++) {
            // An item that is not used comes closest to paying in a burst.
            focus[i] = 2 * horizon.inflection(i);
            for (Column column : used[i]) {
                focus[i] = Math.max(
                        focus[i], 1.25 * horizon.stocks(i, column.amounts()).getMax());
            }
        }
    }

    /** Dives and branches for a while, on cells as fine as the gap calls for. Says whether more of that could help. */
    private boolean improve(Mix mix, int mostCells) {
        long before = dual.work();
        long slice = Tuning.SCHEDULE_EFFORT / 2;
        dives.run(pool, mix, grid(mostCells, Tuning.PROOF_PER_SEARCH_CELLS), slice);
        StockGrid proof = grid(mostCells, 1);
        if (tree == null || (tree.cells() < proof.cells && tree.isTooCoarse())) {
            boolean affordable = (long) horizon.items * horizon.length * proof.cells * Tuning.LEAST_SCHEDULE_NODES
                    <= Math.max(Tuning.SCHEDULE_EFFORT, dual.work());
            tree = affordable && !incumbent.isSettled()
                    ? new ScheduleBranching(
                            dual,
                            rounding,
                            dives,
                            incumbent,
                            grid(mostCells, Tuning.PROOF_PER_SEARCH_CELLS),
                            proof,
                            pool,
                            prices)
                    : null;
        }
        if (tree == null) {
            return dual.work() > before;
        }
        tree.run(slice);
        return !tree.isExhausted() || tree.cells() < grid(mostCells, 1).cells;
    }

    /** Cells whose width is a small part of the present gap, or so many times wider. */
    private StockGrid grid(int mostCells, int times) {
        double gap = incumbent.hasPlan() ? 1 - incumbent.value() / incumbent.bound() : 1;
        int cells = Integer.highestOneBit((int) Math.min(mostCells, 1 + 4 * Tuning.CELLS_OF_A_CLOSED_GAP / gap));
        return grid(Math.max(Tuning.LEAST_SEARCH_CELLS, Math.max(Tuning.LEAST_PROOF_CELLS / 2, cells) / times));
    }

    private StockGrid grid(int cells) {
        return grids.computeIfAbsent(cells, key -> new StockGrid(horizon, cells, focus));
    }
}
