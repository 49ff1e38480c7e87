package org.subascent.bench.aparapi;

import java.util.stream.IntStream;
import org.subascent.model.Instance;
import org.subascent.problem.Links;

/** A model whose gain is a sum over the item's links. */
abstract class LinkGain extends HillGain {
    final int[] firstLink;
    final int[] target;
    final double[] weight;
    final double[] worth;

    LinkGain(Instance builtIn) {
        super(builtIn);
        Links links = builtIn.problem().model().links().orElseThrow();
        firstLink = IntStream.rangeClosed(0, builtIn.size()).map(links::start).toArray();
        target = IntStream.range(0, links.size()).map(links::target).toArray();
        weight = IntStream.range(0, links.size()).mapToDouble(links::weight).toArray();
        worth = IntStream.range(0, links.targetCount())
                .mapToDouble(links::targetValue)
                .toArray();
    }
}
