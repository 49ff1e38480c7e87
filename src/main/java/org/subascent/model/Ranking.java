package org.subascent.model;

import java.util.Arrays;

/** Sorts indices by a key without boxing them. */
public final class Ranking {
    private Ranking() {}

    /** The indices from the lowest key to the highest. Keys that agree to about nine digits keep their order. */
    public static int[] rising(double[] keys) {
        long indexMask = keys.length <= 1 << 20 ? (1L << 20) - 1 : (Long.highestOneBit(keys.length) << 1) - 1;
        long[] packed = new long[keys.length];
        for (int k = 0; k < keys.length; k++) {
            long bits = Double.doubleToLongBits(keys[k] + 0.0);
            long ordered = bits ^ ((bits >> 63) & Long.MAX_VALUE);
            packed[k] = (ordered & ~indexMask) | k;
        }
        Arrays.sort(packed);
        int[] order = new int[keys.length];
        for (int k = 0; k < order.length; k++) {
            order[k] = (int) (packed[k] & indexMask);
        }
        return order;
    }
}
