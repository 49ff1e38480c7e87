package org.subascent.model;

import java.util.stream.IntStream;
import org.subascent.problem.Links;
import org.subascent.runtime.IntList;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/** A model that sums over targets, each reached by links from items. */
public abstract class LinkModel implements OuterFunction {
    final Links links;

    /** Takes some of one item's links. */
    @FunctionalInterface
    interface LinkRun {
        /** The item is {@code items[position]}, and the links are {@code first} plus the place of each bit of {@code own}. */
        void accept(int owner, int position, int first, long own);
    }

    LinkModel(Links links) {
        this.links = links;
    }

    /** The link's weight as gains use it. */
    public double rate(int link) {
        return links.weight(link);
    }

    /** What a link brings to its target at this response. */
    double load(int link, double z) {
        return rate(link) * z;
    }

    /** How a target pools its links' offers. */
    abstract Pooling pooling();

    /** What a link offers its target at this response, as {@link #pooling} counts it. */
    double offer(int link, double z) {
        return load(link, z);
    }

    @Override
    public int work(int item) {
        return 1 + links.start(item + 1) - links.start(item);
    }

    /**
     * Visits these items' links so that they may write to their targets in these arrays: each thread owns some targets, and takes the
     * items in order. What a target sees therefore does not depend on the threads.
     */
    final void byTarget(int[] items, double[][] written, Workers workers, LinkRun run) {
        int owners = owners(items.length, workers);
        workers.unstoppable().run(owners, 1, (worker, owner, next) -> {
            LinkRun fetch = (same, position, first, own) -> {
                for (double[] array : written) {
                    prefetch(array, first, own);
                }
            };
            for (int from = 0; from < items.length; from += Tuning.ITEMS_FETCHED_AHEAD) {
                int to = Math.min(items.length, from + Tuning.ITEMS_FETCHED_AHEAD);
                for (int position = from; position < to; position++) {
                    visit(position, items[position], owner, owners - 1, fetch);
                }
                for (int position = from; position < to; position++) {
                    visit(position, items[position], owner, owners - 1, run);
                }
            }
        });
    }

    /**
     * Reads what an array holds for the item's targets, to bring it into the cache. Java has no prefetch; but a loop this
     * short has many items' misses under way at once, where the loops that do the work would wait for each item's.
     */
    final void prefetch(double[] byTarget, int item) {
        int stride = byTarget.length / Math.max(1, links.targetCount());
        double sum = 0;
        for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
            sum += byTarget[stride * links.target(link)];
        }
        keep(sum);
    }

    private void prefetch(double[] byTarget, int first, long own) {
        int stride = byTarget.length / links.targetCount();
        double sum = 0;
        for (long rest = own; rest != 0; rest &= rest - 1) {
            sum += byTarget[stride * links.target(first + Long.numberOfTrailingZeros(rest))];
        }
        keep(sum);
    }

    /** The compiler drops reads whose result has no use. */
    private static void keep(double sum) {
        if (sum == Double.NEGATIVE_INFINITY) {
            throw new IllegalStateException("a target's state is negative");
        }
    }

    static int owners(int itemCount, Workers workers) {
        return Integer.highestOneBit(Math.min(workers.threads(), 1 + itemCount / Tuning.ITEMS_PER_OWNER));
    }

    private void visit(int position, int item, int owner, int mask, LinkRun run) {
        for (int first = links.start(item), end = links.start(item + 1); first < end; first += Long.SIZE) {
            int count = Math.min(Long.SIZE, end - first);
            long own = mask == 0 ? -1L >>> -count : 0;
            for (int j = 0; mask != 0 && j < count; j++) {
                // Blocks of targets keep threads off each other's cache lines. A branch here could not be predicted.
                own |= (long) (((((links.target(first + j) >>> 5) & mask) ^ owner) - 1) >>> 31) << j;
            }
            run.accept(owner, position, first, own);
        }
    }

    /** The items with a response above 0. */
    static int[] responding(double[] z) {
        IntList items = new IntList();
        for (int i = 0; i < z.length; i++) {
            if (z[i] > 0) {
                items.add(i);
            }
        }
        return items.toArray();
    }

    final boolean hasWholeWeights() {
        return IntStream.range(0, links.size()).allMatch(link -> links.weight(link) % 1 == 0)
                && IntStream.range(0, links.targetCount()).allMatch(t -> links.targetValue(t) % 1 == 0);
    }
}
