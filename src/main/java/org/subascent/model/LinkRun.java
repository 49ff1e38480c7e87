package org.subascent.model;

import java.util.function.Consumer;
import org.subascent.problem.Links;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/** Some links whose targets one thread owns, in the order of their items. Flat lists keep many cache misses under way at once. */
final class LinkRun {
    /** So many items' links are fetched together. */
    private static final int ITEMS_AT_ONCE = 32;

    /** Enough to share the targets evenly. Smaller blocks would have threads write to neighbouring cache lines. */
    private static final int BLOCKS = 256;

    /** Which of the threads this is. */
    final int owner;

    final int[] link;
    final int[] target;
    /** Where the link's item stands in the list that is visited. */
    final int[] position;

    /** Room for what each link finds at its target, and leaves there. */
    final double[] before;

    final double[] after;
    final int[] level;

    int count;

    private final LinkModel model;
    private final Links links;
    private final int ownerMask;

    /** A thread owns blocks of two to the power of this many targets. */
    private final int blockBits;

    private LinkRun(LinkModel model, int owner, int owners) {
        this.model = model;
        links = model.links;
        this.owner = owner;
        ownerMask = owners - 1;
        blockBits = Integer.numberOfTrailingZeros(Integer.highestOneBit(Math.max(32, links.targetCount() / BLOCKS)));
        link = new int[Math.min(Tuning.LINKS_PER_RUN, links.size())];
        target = new int[link.length];
        position = new int[link.length];
        before = new double[link.length];
        after = new double[link.length];
        level = new int[link.length];
    }

    /**
     * Visits these items' links so that they may write to their targets: each thread owns some targets, and takes the
     * items in order. What a target sees therefore does not depend on the threads.
     */
    static void byTarget(LinkModel model, int[] items, Workers workers, Consumer<LinkRun> visitor) {
        int owners = owners(items.length, workers);
        workers.unstoppable()
                .run(owners, 1, (worker, owner, next) -> new LinkRun(model, owner, owners).visit(items, visitor));
    }

    /** How many threads share the targets of so many items. */
    static int owners(int itemCount, Workers workers) {
        return Integer.highestOneBit(Math.min(workers.threads(), 1 + itemCount / Tuning.ITEMS_PER_OWNER));
    }

    private void visit(int[] items, Consumer<LinkRun> visitor) {
        for (int from = 0; from < items.length; from += ITEMS_AT_ONCE) {
            add(items, from, Math.min(items.length, from + ITEMS_AT_ONCE), visitor);
        }
        visitor.accept(this);
    }

    private void add(int[] items, int from, int to, Consumer<LinkRun> visitor) {
        double sum = 0;
        for (int at = from; at < to; at++) {
            sum += model.touch(items[at]);
        }
        LinkModel.keep(sum);
        for (int at = from; at < to; at++) {
            add(at, items[at], visitor);
        }
    }

    private void add(int at, int item, Consumer<LinkRun> visitor) {
        for (int from = links.start(item), end = links.start(item + 1); from < end; ) {
            int to = from + Math.min(end - from, link.length);
            if (count + to - from > link.length) {
                visitor.accept(this);
                count = 0;
            }
            int size = count;
            for (; from < to; from++) {
                int t = links.target(from);
                link[size] = from;
                target[size] = t;
                position[size] = at;
                // Blocks of targets keep threads off each other's cache lines. A branch here could not be predicted.
                size += ((((t >>> blockBits) & ownerMask) ^ owner) - 1) >>> 31;
            }
            count = size;
        }
    }

    /** As {@link LinkModel#prefetch}, for the run's targets. */
    void prefetch(double[] byTarget, int stride) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            // A target's numbers may lie across two cache lines.
            sum += byTarget[stride * target[k]] + byTarget[stride * target[k] + stride - 1];
        }
        LinkModel.keep(sum);
    }
}
