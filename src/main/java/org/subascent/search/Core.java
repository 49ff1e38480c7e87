package org.subascent.search;

import java.util.Arrays;
import java.util.BitSet;
import org.subascent.backend.cpu.CpuDual;
import org.subascent.model.Instance;
import org.subascent.model.Ranking;
import org.subascent.runtime.Tuning;

/**
 * The items worth searching over: those of a plan, and those that the bound's price comes closest to picking.
 *
 * @param items rising
 * @param favourite for every item of the problem, the amount at which it pays best
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Core(int[] items, double[] favourite) {

    /** Takes the plan's items, and the best by the bound until there are {@code breadth} times as many. */
    static Core of(Instance instance, CpuDual dual, double[] plan, double breadth) {
        int n = instance.size();
        double[] favourite = new double[n];
        int[] byRate = Ranking.rising(dual.bestRatios(favourite));
        BitSet chosen = new BitSet(n);
        for (int i = 0; i < n; i++) {
            chosen.set(i, plan[i] > instance.low(i));
        }
        int wanted = (int) Math.max(Tuning.LEAST_CORE, (breadth - 1) * chosen.cardinality());
        for (int k = n - 1; k >= 0 && wanted > 0; k--) {
            int i = byRate[k];
            if (!chosen.get(i) && instance.high(i) > instance.low(i)) {
                chosen.set(i);
                wanted--;
            }
        }
        return new Core(chosen.stream().toArray(), favourite);
    }

    /** About how many steps a scan tries per item. */
    long stepsPerScan(Instance instance) {
        return Arrays.stream(items).allMatch(instance.curves()::isStaircase) ? 1 : 8;
    }

    long work(Instance instance) {
        return Arrays.stream(items).mapToLong(instance::work).sum();
    }
}
