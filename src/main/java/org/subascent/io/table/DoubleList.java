package org.subascent.io.table;

import java.util.ArrayList;
import java.util.List;

/** A column that grows without copying, and is copied once at the end unless its length was foreseen. */
final class DoubleList {
    // With its header, just under 8 MB: the collector leaves so large an array in place, in whole regions.
    private static final int LARGEST_CHUNK = (1 << 20) - 16;

    private final List<double[]> full = new ArrayList<>();
    private double[] chunk;
    private int used;
    private int size;

    DoubleList(int expected) {
        chunk = new double[Math.max(16, expected)];
    }

    int size() {
        return size;
    }

    void add(double value) {
        if (used == chunk.length) {
            full.add(chunk);
            chunk = new double[Math.min(LARGEST_CHUNK, size)];
            used = 0;
        }
        chunk[used++] = value;
        size++;
    }

    /** Moves the values into one array. The list is of no use afterwards. */
    double[] drain() {
        if (full.isEmpty() && used == chunk.length) {
            return chunk;
        }
        double[] all = new double[size];
        int at = 0;
        for (double[] part : full) {
            System.arraycopy(part, 0, all, at, part.length);
            at += part.length;
        }
        System.arraycopy(chunk, 0, all, at, used);
        full.clear();
        chunk = new double[0];
        return all;
    }
}
