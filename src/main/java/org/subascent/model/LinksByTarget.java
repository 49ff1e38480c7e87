package org.subascent.model;

import org.subascent.problem.Links;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/** The links again, target by target. Each target's slots are in the order of their items. */
public final class LinksByTarget {
    private final int[] start;
    /** Each slot's item in the low half and its link in the high, so that filing a link is one write. */
    private final long[] slots;

    public LinksByTarget(Links links, int targetCount, Workers workers) {
        start = new int[targetCount + 1];
        slots = new long[links.size()];
        // A counting sort. Each thread takes a stretch of links, and has its own place in every target's slots.
        int parts = (int) Math.min(workers.threads(), 1 + links.size() / (4L * targetCount + Tuning.LIGHT_SHARD));
        int grain = Math.max(1, (links.size() + parts - 1) / parts);
        int[][] next = new int[parts][targetCount];
        workers.run(links.size(), grain, (worker, from, to) -> {
            // In short calls, which the JIT compiler optimizes sooner than a long one.
            for (int first = from, end; first < to; first = end) {
                end = first + Math.min(Tuning.LIGHT_SHARD, to - first);
                count(links, first, end, next[from / grain]);
            }
        });
        for (int t = 0, filled = 0; t < targetCount; t++) {
            for (int[] own : next) {
                filled += own[t];
                own[t] = filled - own[t];
            }
            start[t + 1] = filled;
        }
        workers.run(links.size(), grain, (worker, from, to) -> file(links, from, to, next[from / grain]));
    }

    private static void count(Links links, int from, int to, int[] counts) {
        for (int link = from; link < to; link++) {
            counts[links.target(link)]++;
        }
    }

    private void file(Links links, int from, int to, int[] next) {
        for (int item = 0, link = from; link < to; item++) {
            link = file(links, item, link, Math.min(to, links.start(item + 1)), next);
        }
    }

    /** Returns the link after the last that it filed. */
    private int file(Links links, int item, int from, int to, int[] next) {
        for (int link = from; link < to; link++) {
            slots[next[links.target(link)]++] = (long) link << 32 | item;
        }
        return Math.max(from, to);
    }

    /** The target's first slot; for the number of targets, the number of links. */
    public int start(int target) {
        return start[target];
    }

    public int item(int slot) {
        return (int) slots[slot];
    }

    public int link(int slot) {
        return (int) (slots[slot] >>> 32);
    }
}
