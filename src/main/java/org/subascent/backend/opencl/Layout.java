package org.subascent.backend.opencl;

import java.util.concurrent.atomic.AtomicInteger;
import org.subascent.backend.DualPasses;

/** How the kernels spread a pass over a device. */
public enum Layout {
    /** For CPUs: one work-item per row, in the problem's own order, with eight links or amounts in a vector. */
    VECTORS,
    /** For GPUs: rows are launched in classes by length, and neighbouring work-items read a row's links side by side. */
    TEAMS;

    /** From this class on, a row has a whole work-group. */
    static final int LONG_ROWS = 2;

    /** The class of the rows that several groups share, which is the last. */
    static final int HUBS = 3;

    /** The work-items that share a row of each class below the long ones. They take up to four links each. */
    private static final int[] LANES = {8, 32};

    /** A group takes up to about this many links of a row. Tests lower it, to have hubs in tiny problems. */
    static final AtomicInteger LINKS_OF_A_PIECE = new AtomicInteger(1024);

    /** One work-item joins a hub's pieces. */
    private static final int MOST_PIECES = 64;

    public static Layout suiting(Device device) {
        return device.isCpu() ? VECTORS : TEAMS;
    }

    /** The class of an item or target with this many links, features and draws. */
    int classOf(int length) {
        if (this == VECTORS || length <= 4 * LANES[0]) {
            return 0;
        }
        return length > LINKS_OF_A_PIECE.get() ? HUBS : length <= 4 * LANES[1] ? 1 : LONG_ROWS;
    }

    /** How many work-items of a group of this size share a row of this class. */
    static int lanes(int rowClass, int groupSize) {
        return rowClass < LONG_ROWS ? Math.min(LANES[rowClass], groupSize) : groupSize;
    }

    /** How many groups share each hub, if the longest has this many links. */
    static int pieces(int longest) {
        return Math.min(MOST_PIECES, 1 + longest / LINKS_OF_A_PIECE.get());
    }

    /** Where an item's entry lies in an array that has eight for each of so many items, as {@code LANE} in state.cl says. */
    long lane(int item, int entry, int itemCount) {
        return this == TEAMS ? (long) entry * itemCount + item : (long) item * DualPasses.CANDIDATES + entry;
    }
}
