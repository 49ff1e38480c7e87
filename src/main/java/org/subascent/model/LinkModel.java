package org.subascent.model;

import java.util.stream.IntStream;
import org.subascent.problem.Links;

/** A model that sums over targets, each reached by links from items. */
public abstract class LinkModel implements Combiner {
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

    @Override
    public int work(int item) {
        return 1 + links.start(item + 1) - links.start(item);
    }

    final boolean hasWholeWeights() {
        return IntStream.range(0, links.size()).allMatch(link -> links.weight(link) % 1 == 0)
                && IntStream.range(0, links.targetCount()).allMatch(t -> links.targetValue(t) % 1 == 0);
    }
}
