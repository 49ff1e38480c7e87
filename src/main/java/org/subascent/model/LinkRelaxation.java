package org.subascent.model;

import org.subascent.problem.Links;

/**
 * A relaxation with one multiplier per target, its mark. A target is worth at most a base plus one term per link, which
 * depends on that link's load alone.
 */
public abstract class LinkRelaxation implements Relaxation {
    /** How many numbers each target has in {@link #terms()}. */
    public static final int STRIDE = 4;

    static final int MARK = 0;
    /** The target's value times the slope of a link's term. */
    static final int SLOPE = 1;
    /** The target's part of the constant. */
    static final int BASE = 2;

    static final int VALUE = 3;

    final LinkModel model;
    final Links links;
    // Side by side, so that a link costs one cache line.
    final double[] terms;
    private final Strides strides;

    LinkRelaxation(LinkModel model) {
        this.model = model;
        links = model.links;
        terms = new double[STRIDE * links.targetCount()];
        strides = new Strides(links.targetCount());
    }

    LinkRelaxation(LinkRelaxation other) {
        model = other.model;
        links = other.links;
        terms = other.terms.clone();
        strides = new Strides(other.strides);
    }

    /** Mark, slope, base and value of each target in turn, for a device to mirror. Not a copy. */
    public final double[] terms() {
        return terms;
    }

    /** Sets a target's mark, moved into its allowed range. */
    abstract void mark(int target, double mark);

    /** What a link with this load counts for when its target's mark is tuned. */
    abstract double pressure(double load, double mark);

    /** Which way and how far the links' summed pressure pulls the mark. */
    abstract double residual(int target, double pressure);

    final void set(int target, double mark, double slope, double base) {
        double value = links.targetValue(target);
        terms[STRIDE * target + MARK] = mark;
        terms[STRIDE * target + SLOPE] = value * slope;
        terms[STRIDE * target + BASE] = value * base;
        terms[STRIDE * target + VALUE] = value;
    }

    @Override
    public final double constant() {
        Sum sum = new Sum();
        for (int at = BASE; at < terms.length; at += STRIDE) {
            sum.add(terms[at]);
        }
        return sum.value();
    }

    @Override
    public final void confine(double[] lowest, double[] highest) {
        strides.restart();
    }

    @Override
    public final boolean tighten(Mix optimum) {
        double[] pressure = new double[links.targetCount()];
        for (int i = 0; i < optimum.z().length; i++) {
            press(i, optimum.z()[i], i == optimum.split() ? 1 - optimum.weight() : 1, pressure);
        }
        if (optimum.split() >= 0) {
            press(optimum.split(), optimum.other(), optimum.weight(), pressure);
        }
        for (int t = 0; t < pressure.length; t++) {
            double move = strides.next(t, residual(t, pressure[t]));
            if (move != 0) {
                mark(t, terms[STRIDE * t + MARK] + move);
            }
        }
        return true;
    }

    private void press(int item, double z, double weight, double[] pressure) {
        for (int link = links.start(item), end = links.start(item + 1); z > 0 && link < end; link++) {
            int t = links.target(link);
            pressure[t] += weight * pressure(model.load(link, z), terms[STRIDE * t + MARK]);
        }
    }

    @Override
    public final int size() {
        return terms.length + links.targetCount();
    }
}
