package org.subascent.backend.cpu;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.subascent.model.Picks;
import org.subascent.model.Sum;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;
import org.subascent.summary.Summaries;

/**
 * The primal half of Chambolle and Pock's method, over a table with a row for every item. Each item holds a share of its
 * <i>trial</i>, which is its best candidate. A step raises the share by the trial's profit, and projects
 * the shares onto the budget. The multipliers then move against the extrapolated shares. picks.cl does the same.
 */
final class FractionalPicks {
    private static final int MOST_PROJECTIONS = 40;

    private final CandidateTable table;
    private final Workers workers;
    private final Summaries.PerThread scratch;
    final double[] lowest;

    // By item.
    /** The trial's response, which is where the item's summary is exact. */
    final double[] response;

    /** The trial's spend above the item's lowest amount. */
    private final double[] spend;

    final double[] amount;

    final double[] share;
    private final double[] ratio;
    private final double[] extrapolated;

    private boolean started;

    FractionalPicks(CandidateTable table, double[] near, CpuBackend host) {
        this.table = table;
        workers = host.workers;
        scratch = host.summaries();
        int n = near.length;
        lowest = new double[n];
        response = new double[n];
        spend = new double[n];
        amount = near.clone();
        share = new double[n];
        ratio = new double[n];
        extrapolated = new double[n];
        workers.run(n, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                int first = i * CandidateTable.SLOTS;
                lowest[i] = table.response[first];
            }
        });
    }

    /**
     * Takes a step at the price that the table's best candidates call for.
     *
     * @param fresh which items' candidates have been weighed since the last step
     * @param picks those candidates, whose mean gain per unit of budget sets the scale of a profit
     */
    Picks step(boolean[] fresh, PriceSearch picks, double money, IntToDoubleFunction charge) {
        workers.run(share.length, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                if (fresh[i] || !started) {
                    follow(i, picks.slot[i]);
                }
            }
        });
        started = true;
        double meanRatio = picks.gain / money;
        double stride = meanRatio > 0 ? Tuning.PICK_STRIDE / meanRatio : 0;
        double balancing = stride > 0 ? project(stride, picks.price, money) : 0;
        workers.run(share.length, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                double next = moved(i, stride, balancing);
                extrapolated[i] = 2 * next - share[i];
                share[i] = next;
            }
        });
        return new Picks(lowest, response, extrapolated, charge, scratch);
    }

    /** Takes as the trial the most profitable candidate, or if none is, the one with the best ratio. */
    private void follow(int i, int picked) {
        int first = i * CandidateTable.SLOTS;
        int best = first + (picked > 0 ? picked : table.steepest[i]);
        double itsSpend = table.instance.cost(i) * (table.x[best] - table.x[first]);
        ratio[i] = itsSpend > 0 ? (table.value[best] - table.value[first]) / itsSpend : 0;
        if (!started) {
            share[i] = itsSpend > 0
                    ? Math.max(0, Math.min(1, (amount[i] - table.x[first]) / (table.x[best] - table.x[first])))
                    : 0;
        }
        if (itsSpend > 0 || !started) {
            spend[i] = itsSpend;
            amount[i] = table.x[best];
            response[i] = table.response[best];
        }
    }

    private double moved(int i, double stride, double price) {
        return Math.max(0, Math.min(1, share[i] + stride * (ratio[i] - price)));
    }

    /** The least price, of 0 or more, at which the moved shares fit the money: by Newton's method within a bracket. */
    private double project(double stride, double guess, double money) {
        double low = -1;
        double high = Double.POSITIVE_INFINITY;
        double price = guess;
        double[] between = new double[share.length / Tuning.LIGHT_SHARD + 1];
        for (int round = 0; round < MOST_PROJECTIONS; round++) {
            double at = price;
            double excess = Sum.over(share.length, workers, (worker, from, to) -> demand(from, to, stride, at, between))
                    - money;
            if (Math.abs(excess) <= Tuning.PROJECTION_TOLERANCE * money || (excess < 0 && price == 0)) {
                break;
            }
            low = excess > 0 ? price : low;
            high = excess > 0 ? high : price;
            double newton = Math.max(
                    0, price + excess / (stride * Arrays.stream(between).sum()));
            price = newton > low && newton < high
                    ? newton
                    : Double.isInfinite(high) ? 2 * price + 1 / stride : (Math.max(0, low) + high) / 2;
        }
        return price;
    }

    /** What a shard would spend. It leaves in {@code between} the trials' spend of its items between 0 and 1. */
    private double demand(int from, int to, double stride, double price, double[] between) {
        double sum = 0;
        double moving = 0;
        for (int i = from; i < to; i++) {
            double next = moved(i, stride, price);
            double inside = next * (1 - next);
            sum += next * spend[i];
            moving += spend[i] * (inside / (inside + Double.MIN_NORMAL));
        }
        between[from / Tuning.LIGHT_SHARD] = moving;
        return sum;
    }
}
