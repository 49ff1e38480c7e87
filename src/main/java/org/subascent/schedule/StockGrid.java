package org.subascent.schedule;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.Backend;
import org.subascent.backend.StockProgram;
import org.subascent.model.Box;
import org.subascent.model.Instance;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/** Cuts every item's stocks into the same number of cells, and lets the items answer prices on those. */
final class StockGrid {
    /** One item's cells. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Cells(double[] edges, double[] responses) {}

    /**
     * An item's answer to prices.
     *
     * @param profit where a proof was asked for, no schedule in the box earns more than this beyond what it pays
     */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    record Answer(double[] amounts, double profit) {}

    final int cells;
    private final Horizon horizon;
    private final Instance instance;
    private final double[] focus;
    private final LongAdder tabulating = new LongAdder();
    /** By item, once made; empty if they would take too much memory. */
    private final @Nullable Cells[] kept;

    /** The cells, a power of two, lie mostly below each item's {@code focus}. */
    StockGrid(Horizon horizon, int cells, double[] focus) {
        this.horizon = horizon;
        this.cells = cells;
        this.focus = focus;
        instance = horizon.instance;
        kept = new Cells[2L * cells * horizon.items <= Tuning.MOST_STORED_IN_NODES ? horizon.items : 0];
    }

    /** The best schedules of these items within a box, where each amount pays its charge per unit. */
    Answer[] answer(
            Backend backend, Workers workers, int[] items, Box box, IntToDoubleFunction charge, boolean proves) {
        StockProgram.Path[] paths =
                backend.bestPaths(items.length, cells, horizon.length, k -> program(items[k], box, charge, proves));
        Answer[] answers = new Answer[items.length];
        workers.run(items.length, 1 + Tuning.LIGHT_SHARD / horizon.length, (worker, from, to) -> {
            for (int k = from; k < to; k++) {
                int item = items[k];
                // The first amount is its stock less what was kept, and the program charges only the stock.
                double refund =
                        charge.applyAsDouble(item * horizon.amounts) * horizon.carryover(item) * horizon.start(item);
                double profit = paths[k].profit() + refund + instance.valueRounding() * Math.abs(refund);
                answers[k] = new Answer(withoutTraces(item, amounts(item, paths[k].cells(), box), box, charge), profit);
            }
        });
        return answers;
    }

    /**
     * Since {@code x[t] = s[t] - carryover * s[t - 1]}, charges p on the amounts are charges {@code p[t] - carryover * p[t
     * + 1]} on the stocks. Seasons and charges are moved in the item's favour by more than any rounding.
     */
    private StockProgram program(int item, Box box, IntToDoubleFunction charge, boolean proves) {
        double carryover = horizon.carryover(item);
        double rounding = instance.valueRounding();
        double[] season = new double[horizon.length];
        double[] slope = new double[horizon.length];
        double later = 0;
        for (int t = horizon.length - 1; t >= 0; t--) {
            double own = t < horizon.amounts ? charge.applyAsDouble(item * horizon.amounts + t) : 0;
            season[t] = horizon.season(item, t) * (1 + rounding);
            slope[t] = own - carryover * later - rounding * (Math.abs(own) + Math.abs(later));
            later = own;
        }
        double increment = instance.lattice().increment(item * horizon.amounts);
        int points = increment * Tuning.MOST_POINTS >= focus[item] / 2 && increment > 0 ? Tuning.MOST_POINTS : 0;
        Cells own = cells(item);
        return new StockProgram(
                own.edges(),
                own.responses(),
                !proves && horizon.hasJumps(item),
                carryover,
                horizon.start(item),
                increment,
                points,
                season,
                slope,
                horizon.padded(item, box.low()),
                horizon.padded(item, box.high()));
    }

    /** The least allowed amounts that take the stock into these cells, as far as the box lets them. */
    private double[] amounts(int item, int[] path, Box box) {
        double[] x = new double[horizon.amounts];
        double[] edges = kept.length == 0 ? edges(item) : cells(item).edges();
        double stock = horizon.start(item);
        for (int t = 0, at = item * x.length; t < x.length; t++, at++) {
            double carried = horizon.carryover(item) * stock;
            double low = box.low()[at];
            double high = box.high()[at];
            double edge = edges[path[t]];
            // A few bits more, so that rounding does not leave the stock, or a mean of such stocks, under a threshold.
            double wanted = edge - carried + (horizon.hasJumps(item) ? 4 * Math.ulp(edge) : 0);
            if (edge <= carried + low) {
                x[t] = low;
            } else if (instance.lattice().increment(at) > 0) {
                double multiple = instance.lattice().up(at, edge - carried - 4 * Math.ulp(edge));
                x[t] = carried + multiple < edge ? instance.lattice().next(at, multiple) : multiple;
            } else {
                x[t] = edges[path[t] + 1] > carried + high && !horizon.hasJumps(item) ? high : wanted;
            }
            x[t] = Math.max(low, Math.min(high, x[t]));
            stock = x[t] + carried;
        }
        return x;
    }

    /** The work that has gone into tables of responses since the last call. */
    long takeWork() {
        return tabulating.sumThenReset();
    }

    /** A cell is credited with its top, so a path may climb a few cells with an amount that does not really pay. */
    private double[] withoutTraces(int item, double[] x, Box box, IntToDoubleFunction charge) {
        double[] without = x.clone();
        double saved = 0;
        for (int t = 0, at = item * x.length; t < x.length; t++, at++) {
            if (x[t] - box.low()[at] < Tuning.TRACE_AMOUNT * focus[item]) {
                without[t] = box.low()[at];
                saved += charge.applyAsDouble(at) * (x[t] - without[t]);
            }
        }
        return saved > 0 && horizon.value(item, without) + saved > horizon.value(item, x) ? without : x;
    }

    private Cells cells(int item) {
        Cells own = kept.length == 0 ? null : kept[item];
        if (own == null) {
            double[] edges = edges(item);
            double[] responses = new double[cells];
            for (int k = 0; k < cells; k++) {

                responses[k] = horizon.response(item, Math.max(edges[k], Math.nextDown(edges[k + 1])));
            }
            own = new Cells(edges, responses);
            tabulating.add(cells * horizon.workOfAResponse(item));
            if (kept.length > 0) {
                kept[item] = own;
            }
        }
        return own;
    }

    /** Closest near the least stock, where a concave curve is steepest, and beyond the focus apart by equal factors. */
    private double[] edges(int item) {
        double least =
                horizon.stocks(item, horizon.own(item, instance.box().low())).getMin();
        double most = Math.nextUp(
                horizon.stocks(item, horizon.own(item, instance.box().high())).getMax());
        boolean reachesFar = focus[item] > least && focus[item] < Tuning.FOCUSED_CELLS * most;
        int near = reachesFar ? (int) (Tuning.FOCUSED_CELLS * cells) : cells;
        double knee = reachesFar ? focus[item] : most;
        double factor = Math.pow(most / knee, 1.0 / Math.max(1, cells - near));
        double[] edges = new double[cells + 1];
        edges[0] = least;
        for (int k = 1; k < cells; k++) {
            double along = (double) k / near;
            edges[k] = Math.min(
                    most, k <= near ? least + (knee - least) * along * Math.sqrt(along) : edges[k - 1] * factor);
        }
        edges[cells] = most;
        if (horizon.hasJumps(item)) {
            moveOntoJumps(item, edges);
        }
        return edges;
    }

    /** Moves down to a threshold the edge above it, so that the cell below is not credited with it. */
    private void moveOntoJumps(int item, double[] edges) {
        double below = horizon.response(item, edges[0]);
        for (int k = 1; k <= cells; k++) {
            double above = horizon.response(item, edges[k]);
            if (above > below) {
                long lower = Double.doubleToLongBits(edges[k - 1] + 0.0);
                long upper = Double.doubleToLongBits(edges[k]);
                while (upper - lower > 1) {
                    long middle = (lower + upper) >>> 1;
                    boolean reaches = horizon.response(item, Double.longBitsToDouble(middle)) >= above;
                    upper = reaches ? middle : upper;
                    lower = reaches ? lower : middle;
                }
                // The last edge must stay above every stock.
                edges[Math.min(k, cells - 1)] = Double.longBitsToDouble(upper);
            }
            below = above;
        }
    }
}
