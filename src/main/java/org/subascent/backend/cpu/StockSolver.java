package org.subascent.backend.cpu;

import java.util.Arrays;
import org.subascent.backend.StockProgram;
import org.subascent.runtime.Workers;

/** Solves {@link StockProgram}s, in time linear in their cells. For use by one thread; schedule.cl does the same. */
final class StockSolver {
    private static final double DOWN = 1 - StockProgram.WIDENING * Math.ulp(1.0);
    private static final double UP = 1 + StockProgram.WIDENING * Math.ulp(1.0);

    /** By period and cell: the most that is earned from then on. */
    private double[][] worth = new double[0][0];

    // By cell: the first and the last cell that the amounts from reachFrom to reachTo lead to.
    private int[] first = new int[0];
    private int[] last = new int[0];
    private double reachFrom;
    private double reachTo;
    private int[] queue = new int[0];

    StockProgram.Path solve(StockProgram program, Workers workers) {
        int cells = program.cells();
        int horizon = program.horizon();
        if (worth.length != horizon || first.length != cells) {
            worth = new double[horizon][cells];
            first = new int[cells];
            last = new int[cells];
            queue = new int[cells];
        }
        reachFrom = Double.NaN;
        for (int t = horizon - 1; t >= 0; t--) {
            workers.checkStop();
            Arrays.fill(worth[t], t == horizon - 1 ? 0 : Double.NEGATIVE_INFINITY);
            for (int run = 0; t < horizon - 1 && run < program.runs(t + 1); run++) {
                findReach(program, program.from(t + 1, run), program.to(t + 1, run));
                raiseToSlidingMaximum(worth[t], worth[t + 1]);
            }
            addEarnings(program, t, worth[t]);
        }
        return follow(program);
    }

    private void findReach(StockProgram program, double from, double to) {
        if (from == reachFrom && to == reachTo) {
            return;
        }
        reachFrom = from;
        reachTo = to;
        double[] edges = program.edges();
        double carryover = program.carryover();
        int top = first.length - 1;
        for (int k = 0, lowest = 0, highest = 0; k <= top; k++) {
            double least = (carryover * edges[k] + from) * DOWN;
            double most = (carryover * program.top(k) + to) * UP;
            while (lowest < top && edges[lowest + 1] <= least) {
                lowest++;
            }
            while (highest < top && edges[highest + 1] <= most) {
                highest++;
            }
            first[k] = lowest;
            last[k] = highest;
        }
    }

    /** Both ends of the windows only rise, so a queue of the cells that no later one beats holds each maximum in front. */
    private void raiseToSlidingMaximum(double[] own, double[] next) {
        for (int k = 0, head = 0, tail = 0, added = 0; k < own.length; k++) {
            for (; added <= last[k]; added++) {
                while (tail > head && next[queue[tail - 1]] <= next[added]) {
                    tail--;
                }
                queue[tail++] = added;
            }
            while (queue[head] < first[k]) {
                head++;
            }
            double best = next[queue[head]];
            own[k] = best > own[k] ? best : own[k];
        }
    }

    private static void addEarnings(StockProgram program, int t, double[] own) {
        double[] edges = program.edges();
        double[] responses = program.responses();
        double season = program.season()[t];
        double slope = program.slope()[t];
        int cheapest = slope < 0 ? 1 : 0;
        for (int k = 0; k < own.length; k++) {
            own[k] += season * responses[k] - slope * edges[k + cheapest];
        }
    }

    /** Goes forwards through real stocks, each time to the best cell in reach. */
    private StockProgram.Path follow(StockProgram program) {
        int[] path = new int[program.horizon()];
        double profit = 0;
        double stock = program.start();
        for (int t = 0; t < path.length; t++) {
            double kept = program.carryover() * stock;
            double best = Double.NEGATIVE_INFINITY;
            for (int run = 0; run < program.runs(t); run++) {
                double least = kept + program.from(t, run);
                double most = kept + program.to(t, run);
                // Only the first period counts for the profit, so later ones need not stray outside their reach.
                int end = program.cellOf(most * UP);
                for (int k = program.cellOf(t == 0 ? least * DOWN : least); k <= end; k++) {
                    if (worth[t][k] > best) {
                        best = worth[t][k];
                        path[t] = k;
                        stock = program.stockIn(k, least, most);
                    }
                }
            }
            profit = t == 0 ? best : profit;
        }
        return new StockProgram.Path(profit, path);
    }
}
