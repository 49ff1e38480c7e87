package org.subascent.model;

import java.util.stream.IntStream;
import org.subascent.problem.Links;
import org.subascent.runtime.IntList;

/** A model that sums over targets, each reached by links from items. */
public abstract class LinkModel implements OuterFunction {
    final Links links;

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
     * Reads what an array holds for the item's targets, to bring it into the cache. Java has no prefetch; but a loop this
     * short has many items' misses under way at once, where the loops that do the work would wait for each item's.
     */
    final void prefetch(double[] byTarget, int stride, int item) {
        double sum = 0;
        for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
            sum += byTarget[stride * links.target(link)];
        }
        keep(sum);
    }

    /** The start, middle and end of its links: without a loop, the misses of many items overlap. */
    @Override
    public final double touch(int item) {
        int first = links.start(item);
        int last = links.start(item + 1) - 1;
        return last < first
                ? 0
                : links.target(first)
                        + links.target(last)
                        + stored(first)
                        + stored((first + last) >>> 1)
                        + stored(last);
    }

    /** The link's number that passes read. */
    double stored(int link) {
        return links.weight(link);
    }

    /** The compiler drops reads whose result has no use. */
    static void keep(double sum) {
        if (sum == Double.NEGATIVE_INFINITY) {
            throw new IllegalStateException("a target's state is negative");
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

    /** Of all targets. */
    final double totalValue() {
        Sum sum = new Sum();
        for (int t = 0; t < links.targetCount(); t++) {
            sum.add(links.targetValue(t));
        }
        return sum.value();
    }

    final boolean hasWholeWeights() {
        return IntStream.range(0, links.size()).allMatch(link -> links.weight(link) % 1 == 0)
                && IntStream.range(0, links.targetCount()).allMatch(t -> links.targetValue(t) % 1 == 0);
    }
}
