package org.subascent.backend.opencl;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.Menus;

/**
 * Spreads items over a pair of kernels, one for single work-items and one for teams. Items are sorted into classes by
 * their degree and each class is launched apart, so that no work-group waits for one hub among small items.
 */
final class Dispatch {
    /** Class 0 is for single work-items, and the others for ever larger teams. */
    static final int CLASSES = 3;

    /** About the most operations in one launch: a small part of a second even on an integrated GPU. */
    static final long MOST_WORK = 1L << 27;

    /** About the most operations for one of a GPU's work-items. An item that needs more is left to the host. */
    private static final long MOST_WORK_PER_WORK_ITEM = 1L << 18;

    private static final int MOST_SOLO_DEGREE = 4;
    private static final int MOST_SMALL_TEAM_DEGREE = 256;
    private static final int SMALL_TEAM = 32;
    private static final int LARGE_TEAM = 256;

    /** Groups of single work-items: small on a CPU, whose cores share out whole groups. */
    private static final int CPU_GROUP = 16;

    private static final int GPU_GROUP = 64;

    /** The reals in a Term of records.cl. */
    private static final int TERM_REALS = 5;

    private final Layout layout;
    private final Kernel solo;
    private final @Nullable Kernel team;
    private final int realBytes;
    private final int[] groupSize = new int[CLASSES];

    /** For the kernels {@code job_solo} and {@code job_team}. */
    Dispatch(Session session, Program program, Layout layout, String job) {
        this.layout = layout;
        realBytes = session.arithmetic.words * Integer.BYTES;
        solo = program.kernel(job.concat("_solo"));
        groupSize[0] = Math.min(solo.largestGroup, layout == Layout.VECTORS ? CPU_GROUP : GPU_GROUP);
        Kernel teams = layout == Layout.TEAMS ? program.kernel(job.concat("_team")) : null;
        if (teams != null) {
            long free = Math.max(0, session.device.limits().localMemory() - teams.ownLocalMemory);
            int largest =
                    (int) Long.highestOneBit(Math.min(teams.largestGroup, free / ((TERM_REALS + 1L) * realBytes)));
            groupSize[1] = Math.min(largest, SMALL_TEAM);
            groupSize[2] = Math.min(largest, LARGE_TEAM);
        }
        team = groupSize[1] >= Menus.SLOTS ? teams : null;
    }

    /** The class of an item with this many links, features or draws. */
    int classOf(int degree) {
        return team == null || degree <= MOST_SOLO_DEGREE ? 0 : degree <= MOST_SMALL_TEAM_DEGREE ? 1 : 2;
    }

    /** Lists the entries class by class in {@code order}, and returns where each class starts, and the last ends. */
    static int[] sortByClass(byte[] sizeClass, int count, int[] order) {
        int[] first = new int[CLASSES + 1];
        for (int entry = 0; entry < count; entry++) {
            first[sizeClass[entry] + 1]++;
        }
        for (int each = 0; each < CLASSES; each++) {
            first[each + 1] += first[each];
        }
        int[] next = first.clone();
        for (int entry = 0; entry < count; entry++) {
            order[next[sizeClass[entry]]++] = entry;
        }
        return first;
    }

    /** Whether one item's work is sure to end before a display driver's watchdog would stop it. */
    boolean fitsOneLaunch(int degree, double work) {
        int sizeClass = classOf(degree);
        return layout == Layout.VECTORS
                || work <= (double) MOST_WORK_PER_WORK_ITEM * (sizeClass == 0 ? 1 : groupSize[sizeClass]);
    }

    /** Queues the entries from {@code first} up to {@code end}, which are of one class. */
    void launch(int sizeClass, List<Object> buffers, int first, int end) {
        if (first == end) {
            return;
        }
        int size = groupSize[sizeClass];
        List<Object> arguments = new ArrayList<>(buffers);
        arguments.add(first);
        if (team == null || sizeClass == 0) {
            arguments.add(end);
            solo.launch((end - first + size - 1) / size, size, arguments);
        } else {
            arguments.add(new Kernel.Local((long) size * TERM_REALS * realBytes));
            arguments.add(new Kernel.Local((long) size * realBytes));
            team.launch(end - first, size, arguments);
        }
    }
}
