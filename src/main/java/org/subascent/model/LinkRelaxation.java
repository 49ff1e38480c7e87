package org.subascent.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.subascent.curve.Curves;
import org.subascent.problem.Links;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;
import org.subascent.summary.Compact;
import org.subascent.summary.LinkFunction;
import org.subascent.summary.PackedLinks;
import org.subascent.summary.Summaries;

/**
 * A relaxation with one multiplier per target. A target is worth at most a base plus one term per link, which depends
 * on that link's load alone. The multiplier is right when the picks' shares of the target add up to 1.
 */
abstract class LinkRelaxation implements Relaxation {
    /** How many numbers each target has in {@link #terms}. */
    static final int STRIDE = 3;

    static final int MULTIPLIER = 0;

    /** The target's value times the slope of a link's term. */
    static final int SLOPE = 1;

    /** The target's part of the constant. */
    static final int BASE = 2;

    final LinkModel model;
    final Links links;

    /** The mean at the start. */
    final double typicalMultiplier;

    private final LinkFunction.Term function;
    private final double[] multipliers;
    private final int[] levels;
    private final Strides strides;
    private double constant;

    /** Each thread's sums of shares, which are 0 between steps. Empty until it has added any. */
    private int[][] served = {};

    /** Only a proof needs these. Replaced, never changed, so that copies can share them. */
    private volatile double @Nullable [] terms;

    /** A subclass then calls {@link #start}. */
    LinkRelaxation(LinkModel model, LinkFunction.Term function, double[] first) {
        this.model = model;
        this.function = function;
        links = model.links;
        typicalMultiplier = Sum.of(first) / Math.max(1, first.length);
        multipliers = new double[first.length];
        levels = new int[first.length];
        strides = new Strides(first.length);
    }

    LinkRelaxation(LinkRelaxation other) {
        model = other.model;
        links = other.links;
        function = other.function;
        typicalMultiplier = other.typicalMultiplier;
        multipliers = other.multipliers.clone();
        levels = other.levels.clone();
        strides = new Strides(other.strides);
        constant = other.constant;
        terms = other.terms;
    }

    /** The nearest multiplier that is allowed. */
    abstract double allowed(double multiplier);

    /** The slope of a link's term, for a target of value 1. */
    abstract double slope(double multiplier);

    /** Such a target's part of the constant. */
    abstract double base(double multiplier, double slope);

    /** How far one step may lower this multiplier. */
    double lowestAfter(double multiplier) {
        return 0;
    }

    final void start(double[] first, Workers workers) {
        constant = Sum.over(first.length, workers, (worker, from, to) -> {
            System.arraycopy(first, from, multipliers, from, to - from);
            return adopt(from, to);
        });
    }

    /** Moves these targets' multipliers into their range, and returns their part of the constant. */
    private double adopt(int from, int to) {
        // A shard is short, and no base is negative, so a plain sum is within the allowance for rounding.
        double sum = 0;
        for (int t = from; t < to; t++) {
            double multiplier = allowed(multipliers[t]);
            multipliers[t] = multiplier;
            levels[t] = Compact.up(multiplier);
            sum += links.targetValue(t) * base(multiplier, slope(multiplier));
        }
        return sum;
    }

    @Override
    public final double[] multipliers() {
        return multipliers.clone();
    }

    @Override
    public final double constant() {
        return constant;
    }

    /** The exact numbers of each target, side by side, so that a link costs one cache miss. */
    final double[] terms(Workers workers) {
        double[] known = terms;
        if (known == null) {
            double[] table = new double[STRIDE * multipliers.length];
            workers.run(multipliers.length, (worker, from, to) -> {
                for (int t = from; t < to; t++) {
                    double slope = slope(multipliers[t]);
                    table[STRIDE * t + MULTIPLIER] = multipliers[t];
                    table[STRIDE * t + SLOPE] = links.targetValue(t) * slope;
                    table[STRIDE * t + BASE] = links.targetValue(t) * base(multipliers[t], slope);
                }
            });
            known = table;
            terms = table;
        }
        return known;
    }

    @Override
    public final void prepareTerms(Workers workers) {
        terms(workers);
    }

    @Override
    public final void prefetch(int item) {
        model.prefetch(terms(Workers.ALONE), STRIDE, item);
    }

    @Override
    public final void itemTerms(Summaries rows) {
        rows.weigh(model.packed(Workers.ALONE), () -> levels, function, false);
    }

    @Override
    public final void confine(Box box, Curves curves) {
        strides.restart();
    }

    @Override
    public final boolean tighten(Picks picks, Workers workers) {
        strides.advance();

        Summaries.PerThread scratch = picks.scratch();
        serve(picks.picked(), picks.weight(), scratch, workers);

        if (!Curves.areAllZero(picks.lowest())) {
            serve(
                    picks.lowest(),
                    Arrays.stream(picks.weight()).map(weight -> 1 - weight).toArray(),
                    scratch,
                    workers);
        }
        terms = null;
        // A stop halfway would leave the constant out of step with the terms.
        constant = Sum.over(multipliers.length, workers.unstoppable(), (worker, from, to) -> {
            step(from, to);
            return adopt(from, to);
        });
        return true;
    }

    /** Adds the shares of these responses at these weights. */
    private void serve(double[] z, double[] weights, Summaries.PerThread scratch, Workers workers) {
        PackedLinks packed = model.packed(workers);
        served = served.length == workers.threads() ? served : new int[workers.threads()][0];
        int grain = (int) Math.min(z.length, 1 + Tuning.WORK_PER_SHARD * z.length / (1L + links.size()));
        workers.unstoppable().run(z.length, grain, (worker, from, to) -> {
            served[worker] = served[worker].length == 0 ? new int[multipliers.length] : served[worker];
            Summaries rows = scratch.of(worker);
            for (int i = from; i < to; ) {
                for (rows.size = 0; i < to && rows.size < Summaries.ROWS; i++) {
                    if (weights[i] != 0) {
                        rows.add(i, weights[i], z[i]);
                    }
                }
                rows.serve(packed, () -> levels, function, served[worker]);
            }
        });
    }

    private void step(int from, int to) {
        for (int t = from; t < to; t++) {
            double units = 0;
            for (int[] own : served) {
                if (own.length > 0) {
                    units += own[t];
                    own[t] = 0;
                }
            }
            double excess = Math.max(-1, Math.min(1, units / Summaries.WHOLE - 1));
            double scale = (multipliers[t] + typicalMultiplier) / 2;
            multipliers[t] = Math.max(lowestAfter(multipliers[t]), multipliers[t] + scale * strides.next(t, excess));
        }
    }

    @Override
    public final int size() {
        return (STRIDE + 3) * multipliers.length;
    }
}
