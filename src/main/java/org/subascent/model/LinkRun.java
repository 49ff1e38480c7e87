package org.subascent.model;

import java.util.function.Consumer;
import org.subascent.problem.Links;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;
/** Some links whose targets one thread owns, in the order of their items. Flat lists keep many cache misses under way at once. */
final class LinkRun {
    /** Which of the threads this is. */
    final int owner;

    final int[] link;
    final int[] target;
    /** Where the link's item stands in the list that is visited. */
    final int[] position;

    /** Room for what each link finds at its target, and leaves there. */
    final double[] before;

    final double[] after;

    int count;

    private final Links links;
    private final int ownerMask;

    private LinkRun(Links links, int owner, int owners) {
        this.links = links;
        this.owner = owner;
        ownerMask = owners - 1;
        link = new int[Math.min(Tuning.LINKS_PER_RUN, links.size())];
        target = new int[link.length];
        position = new int[link.length]; before = new double[link.length]; after = new double[link.length];
    }

    /**
     * Visits these items' links so that they may write to their targets: each thread owns some targets, and takes the
     * items in order. What a target sees therefore does not depend on the threads.
     */
    static void byTarget(Links links, int[] items, Workers workers, Consumer<LinkRun> visitor) {
        int owners = owners(items.length, workers);
        workers.unstoppable().run(owners, 1, (worker, owner, next) -> new LinkRun(links, owner, owners).visit(items, visitor));
    }

    /** How many threads share the targets of so many items. */
    static int owners(int itemCount, Workers workers) {
        return Integer.highestOneBit(Math.min(workers.threads(), 1 + itemCount / Tuning.ITEMS_PER_OWNER));
    }

    private void visit(int[] items, Consumer<LinkRun> visitor) {
        for (int at = 0; at < items.length; at++) {
            add(at, items[at], visitor);
        }
        visitor.accept(this);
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
                size += ((((t >>> 5) & ownerMask) ^ owner) - 1) >>> 31;
            }
            count = size;
        }
    }

    /** As {@link LinkModel#prefetch}, for the run's targets. */
    void prefetch(double[] byTarget, int stride) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += byTarget[stride * target[k]];
        }
        LinkModel.keep(sum);
    }
}
