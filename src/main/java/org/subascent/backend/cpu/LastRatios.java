package org.subascent.backend.cpu;

import java.util.Arrays;
import org.subascent.backend.Block;
import org.subascent.runtime.IntList;
import org.subascent.runtime.Tuning;

/**
 * Each item's last ratio. An ascent with little slack has thousands of rounds that each concern few items, so those near
 * the threshold are listed apart, and a round reads only them.
 */
final class LastRatios {
    /** By position. Change only those that {@link #select} last returned, or else call {@link #unlist}. */
    final double[] of;

    /** Rising positions. No other position has a ratio above {@link #highestUnlisted}. */
    private int[] listed = new int[0];

    private int count;
    private double floor;
    private double highestUnlisted;

    LastRatios(int size) {
        of = new double[size];
        forget();
    }

    /** Makes every ratio unknown, which is infinite. */
    void forget() {
        Arrays.fill(of, Double.POSITIVE_INFINITY);
        unlist();
    }

    /** Drops the list, so that the next {@link #select} reads every ratio. */
    void unlist() {
        count = 0;
        highestUnlisted = Double.POSITIVE_INFINITY;
    }

    /** Adds the block's positions whose ratio reaches the threshold, rising. */
    void select(Block block, double threshold, IntList into) {
        if (threshold <= highestUnlisted) {
            relist(Tuning.LEAST_LISTED_RATIO * threshold);
        }
        for (int at = 0; at < count; at++) {
            int k = listed[at];
            if (of[k] >= threshold && block.contains(k)) {
                into.add(k);
            }
        }
    }

    private void relist(double newFloor) {
        floor = newFloor;
        listed = listed.length == 0 ? new int[of.length] : listed;
        double highest = 0;
        int size = 0;
        for (int k = 0; k < of.length; k++) {
            if (of[k] >= newFloor) {
                listed[size++] = k;
            } else if (of[k] > highest) {
                highest = of[k];
            }
        }
        count = size;
        highestUnlisted = highest;
    }

    /** The highest ratio, or 0. */
    double top() {
        double top = 0;
        int kept = 0;
        for (int at = 0; at < count; at++) {
            double ratio = of[listed[at]];
            if (ratio >= floor) {
                listed[kept++] = listed[at];
                top = ratio > top ? ratio : top;
            } else if (ratio > highestUnlisted) {
                highestUnlisted = ratio;
            }
        }
        count = kept;
        return Math.max(top, highestUnlisted);
    }
}
