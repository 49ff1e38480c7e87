package org.subascent.search;

import java.util.Arrays;
import java.util.BitSet;
import org.subascent.backend.cpu.CpuDual;
import org.subascent.model.Choices;
import org.subascent.model.Instance;
import org.subascent.model.Ranking;
import org.subascent.runtime.Tuning;

/**
 * The items worth searching over: those that a plan uses, and the unused ones whose gain per unit of budget is highest in
 * the Lagrangian relaxation.
 *
 * @param items rising
 * @param bestAmount for every item of the problem, the amount at which that ratio is highest
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Core(int[] items, double[] bestAmount) {

    /** Adds unused items to the plan's until there are {@code breadth} times as many, and they have this much {@link #searchWork}. */
    static Core of(Instance instance, CpuDual dual, double[] plan, double breadth, long leastWork) {
        int n = instance.size();
        double[] bestAmount = new double[n];
        int[] byRatio = Ranking.rising(dual.bestRatios(bestAmount));
        BitSet chosen = new BitSet(n);
        long work = 0;
        for (int i = 0; i < n; i++) {
            chosen.set(i, plan[i] > instance.low(i));
            work += plan[i] > instance.low(i) ? searchWork(instance, i) : 0;
        }
        int wanted = (int) Math.max(Tuning.LEAST_CORE, (breadth - 1) * chosen.cardinality());
        for (int k = n - 1, added = 0;
                k >= 0 && (added < wanted || (work < leastWork && added < Tuning.MOST_WIDENED_CORE));
                k--) {
            int i = byRatio[k];
            if (!chosen.get(i) && instance.high(i) > instance.low(i)) {
                chosen.set(i);
                added++;
                work += searchWork(instance, i);
            }
        }
        return new Core(chosen.stream().toArray(), bestAmount);
    }

    /**
     * The few amounts that a search from this plan may give each item: its lowest, its best by the bound, its own, and
     * one on either side of its own (of its best, if it is unused) at about this factor.
     */
    Choices choices(Instance instance, double[] plan, double spacing) {
        double[][] amounts = new double[items.length][];
        for (int p = 0; p < items.length; p++) {
            int i = items[p];
            double low = instance.low(i);
            double best = bestAmount[i] > low ? instance.allowed(i, bestAmount[i]) : instance.high(i);
            double centre = plan[i] > low ? plan[i] : best;
            double below = instance.allowed(i, low + (centre - low) / spacing);
            double above = atLeast(instance, i, low + (centre - low) * spacing);
            amounts[p] = distinct(low, below, centre, above, best > below && best < above ? centre : best);
        }
        return new Choices(instance, items, amounts);
    }

    /** The nearest useful amount from x on, or the item's highest. */
    private static double atLeast(Instance instance, int item, double x) {
        double wanted = x;
        if (instance.curves().isStaircase(item)) {
            double[] kinks = instance.curves().kinks(item);
            int kink = instance.curves().kinkAbove(item, x);
            wanted = kink < kinks.length ? kinks[kink] : instance.high(item);
        }
        return instance.allowed(item, instance.lattice().past(item, wanted));
    }

    private static double[] distinct(double... amounts) {
        Arrays.sort(amounts);
        int count = 1;
        for (double amount : amounts) {
            if (amount > amounts[count - 1]) {
                amounts[count++] = amount;
            }
        }
        return Arrays.copyOf(amounts, count);
    }

    /** About how many operations a tabu search takes for one gain of every item. It evaluates the curves only once. */
    long searchWork(Instance instance) {
        return Arrays.stream(items).mapToLong(i -> searchWork(instance, i)).sum();
    }

    private static int searchWork(Instance instance, int item) {
        return 2 + instance.outer().work(item);
    }

    /** About how many operations one gain of every item takes. */
    long work(Instance instance) {
        return Arrays.stream(items).mapToLong(instance::work).sum();
    }
}
