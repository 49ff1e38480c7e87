package org.subascent.model;

import java.util.Arrays;
import org.subascent.curve.Candidates;
import org.subascent.curve.Curves;
import org.subascent.problem.Links;
import org.subascent.runtime.Workers;

/**
 * A relaxation with one multiplier per target. A target is worth at most a base plus one term per link, which depends
 * on that link's load alone.
 */
abstract class LinkRelaxation implements Relaxation {
    /** How many numbers each target has in {@link #byTarget}. */
    static final int STRIDE = 4;

    static final int MULTIPLIER = 0;
    /** The target's value times the slope of a link's term. */
    static final int SLOPE = 1;
    /** The target's part of the constant. */
    static final int BASE = 2;

    /** What the picks bring to the target, while a step is being taken. */
    private static final int CONTRIBUTION = 3;

    final LinkModel model;
    final Links links;
    // Side by side, so that a link costs one cache line.
    final double[] byTarget;
    private final Rprop stepSizes;
    private double constant;

    LinkRelaxation(LinkModel model) {
        this.model = model;
        links = model.links;
        byTarget = new double[STRIDE * links.targetCount()];
        stepSizes = new Rprop(links.targetCount());
    }

    LinkRelaxation(LinkRelaxation other) {
        model = other.model;
        links = other.links;
        byTarget = other.byTarget.clone();
        stepSizes = new Rprop(other.stepSizes);
        constant = other.constant;
    }

    @Override
    public final double[] multipliers() {
        double[] multipliers = new double[links.targetCount()];
        for (int t = 0; t < multipliers.length; t++) {
            multipliers[t] = byTarget[STRIDE * t + MULTIPLIER];
        }
        return multipliers;
    }

    final void setMultipliers(double[] multipliers, Workers workers) {
        constant = Sum.over(multipliers.length, workers, (worker, from, to) -> {
            for (int t = from; t < to; t++) {
                setMultiplier(t, multipliers[t]);
            }
            return bases(from, to);
        });
    }

    private double bases(int from, int to) {
        // A shard is short, and no base is negative, so a plain sum is within the allowance for rounding.
        double sum = 0;
        for (int t = from; t < to; t++) {
            sum += byTarget[STRIDE * t + BASE];
        }
        return sum;
    }

    @Override
    public final void prefetch(int item) {
        model.prefetch(byTarget, STRIDE, item);
    }

    @Override
    public final void itemTerms(int item, Candidates points) {
        Arrays.fill(points.gain, 0, points.count, 0);
        for (int from = links.start(item), end = links.start(item + 1); from < end; from += Candidates.RUN) {
            int count = Math.min(Candidates.RUN, end - from);

            for (int j = 0; j < count; j++) {
                int at = STRIDE * links.target(from + j);
                points.load[j] = byTarget[at + MULTIPLIER];
                points.weight[j] = byTarget[at + SLOPE];
            }
            addTerms(from, count, points);
        }
    }

    /** Adds to each point's gain the terms of a run of links, whose multipliers are the loads and whose slopes the weights. */
    abstract void addTerms(int firstLink, int count, Candidates points);

    /** The links of a run, as bits, whose rate times the highest rise passes their load. Most do not, and cost less. */
    static long passing(int count, Candidates steps) {
        double highest = 0;
        for (int k = 0; k < steps.count; k++) {
            highest = steps.rise[k] > highest ? steps.rise[k] : highest;
        }
        long passing = 0;
        for (int j = 0; j < count; j++) {
            passing |= Double.doubleToRawLongBits(steps.load[j] - steps.rate[j] * highest) >>> 63 << j;
        }
        return passing;
    }

    /** Moves these links to the front of the run, and returns how many they are. */
    static int keep(long links, Candidates steps) {
        int kept = 0;
        for (long rest = links; rest != 0; rest &= rest - 1, kept++) {
            int j = Long.numberOfTrailingZeros(rest);
            steps.weight[kept] = steps.weight[j];
            steps.rate[kept] = steps.rate[j];
            steps.load[kept] = steps.load[j];
        }
        return kept;
    }

    /** {@code max(x, 0)}, without a branch that could not be predicted. */
    static double positive(double x) {
        return 0.5 * (x + Math.abs(x));
    }

    /** Sets a target's multiplier, moved into its allowed range. */
    abstract void setMultiplier(int target, double multiplier);

    /** What a link with this load counts for when its target's multiplier is tuned. */
    abstract double contribution(double load, double multiplier);

    /** Which way and how far the links' summed contribution pulls the multiplier. */
    abstract double residual(int target, double contribution);

    final void set(int target, double multiplier, double slope, double base) {
        double value = links.targetValue(target);
        byTarget[STRIDE * target + MULTIPLIER] = multiplier;
        byTarget[STRIDE * target + SLOPE] = value * slope;
        byTarget[STRIDE * target + BASE] = value * base;
    }

    @Override
    public final double constant() {
        return constant;
    }

    @Override
    public final void confine(Box box, Curves curves) {
        stepSizes.restart();
    }

    @Override
    public final boolean tighten(Mix optimum, Workers workers) {

        double[] z = optimum.z();
        int[] items = LinkModel.responding(z);
        LinkRun.byTarget(model, items, workers, run -> {
            run.prefetch(byTarget, STRIDE);
            for (int k = 0; k < run.count; k++) {
                int item = items[run.position[k]];
                press(run.link[k], run.target[k], z[item], item == optimum.split() ? 1 - optimum.weight() : 1);
            }
        });
        int split = optimum.split();
        for (int link = split < 0 ? links.size() : links.start(split); link < links.start(split + 1); link++) {
            press(link, links.target(link), optimum.other(), optimum.weight());
        }
        // A stop halfway would leave the constant out of step with the terms.
        constant = Sum.over(links.targetCount(), workers.unstoppable(), (worker, from, to) -> {
            for (int t = from; t < to; t++) {
                double move = stepSizes.next(t, residual(t, byTarget[STRIDE * t + CONTRIBUTION]));
                byTarget[STRIDE * t + CONTRIBUTION] = 0;
                if (move != 0) {
                    setMultiplier(t, byTarget[STRIDE * t + MULTIPLIER] + move);
                }
            }
            return bases(from, to);
        });
        return true;
    }

    private void press(int link, int target, double z, double weight) {
        int at = STRIDE * target;
        byTarget[at + CONTRIBUTION] += weight * contribution(model.load(link, z), byTarget[at + MULTIPLIER]);
    }

    @Override
    public final int size() {
        return byTarget.length + links.targetCount();
    }
}
