package org.subascent.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.problem.Links;
import org.subascent.runtime.Workers;
import org.subascent.summary.PackedLinks;

/** A model that sums over targets, each reached by links from items. */
public abstract class LinkModel implements OuterFunction {
    final Links links;

    private volatile @Nullable PackedLinks packed;

    LinkModel(Links links) {
        this.links = links;
    }

    @Override
    public void prepareForSummaries(Workers workers) {
        packed(workers);
    }

    /** Every link's rate; none if those are the weights. */
    double[] rates(Workers workers) {
        return new double[0];
    }

    /** Threads that race here make the same copy. */
    final PackedLinks packed(Workers workers) {
        PackedLinks known = packed;
        if (known == null) {
            known = new PackedLinks(links, rates(workers), workers);
            packed = known;
        }
        return known;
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
    final double touch(int item) {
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

    /** The items whose entry is not 0. */
    static int[] responding(double[] z) {
        int[] items = new int[z.length];
        int count = 0;
        for (int i = 0; i < z.length; i++) {
            items[count] = i;
            count += z[i] != 0 ? 1 : 0;
        }
        return Arrays.copyOf(items, count);
    }

    /** These items' entries, side by side. */
    static double[] of(int[] items, double[] byItem) {
        double[] entries = new double[items.length];
        for (int k = 0; k < items.length; k++) {
            entries[k] = byItem[items[k]];
        }
        return entries;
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
