package org.subascent.summary;

import org.subascent.problem.Links;
import org.subascent.runtime.Workers;

/** The links with each one's rate and its target's value. A link pass streams those, and gathers one number for a target. */
public final class PackedLinks {
    final Links links;

    /** Empty where the rates are the weights. */
    private final double[] rates;

    /** {@link Compact}, by link. */
    final int[] worths;

    public PackedLinks(Links links, double[] rates, Workers workers) {
        this.links = links;
        this.rates = rates;
        worths = new int[links.size()];
        int[] values = new int[links.targetCount()];
        workers.run(values.length, (worker, from, to) -> {
            for (int t = from; t < to; t++) {
                values[t] = Compact.down(links.targetValue(t));
            }
        });
        workers.run(worths.length, (worker, from, to) -> {
            for (int link = from; link < to; link++) {
                worths[link] = values[links.target(link)];
            }
        });
    }

    double rate(int link) {
        return rates.length == 0 ? links.weight(link) : rates[link];
    }
}
