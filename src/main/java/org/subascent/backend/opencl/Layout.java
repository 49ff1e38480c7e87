package org.subascent.backend.opencl;

import org.subascent.runtime.Tuning;

/** How the kernels spread a pass over a device. */
public enum Layout {
    /** For CPUs: one work-item per row, in the problem's own order, with eight amounts in a vector. */
    VECTORS,
    /** For GPUs: rows are launched in classes by length, and a long one has a work-group that reads it side by side. */
    TEAMS;

    /** The class of the rows that have a work-group each. The classes below it have a work-item per row. */
    static final int LONG_ROWS = 2;

    public static Layout suiting(Device device) {
        return device.isCpu() ? VECTORS : TEAMS;
    }

    /** The class of an item or target with this many links, features and draws. */
    int classOf(int length) {
        return this == VECTORS || length <= Tuning.MOST_LINKS_OF_A_SHORT_ROW
                ? 0
                : length <= Tuning.MOST_LINKS_OF_A_WORK_ITEM ? 1 : LONG_ROWS;
    }
}
