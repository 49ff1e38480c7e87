package org.subascent.model;

import org.subascent.summary.Flat;
import org.subascent.summary.FlatLinks;
import org.subascent.summary.LinkFunction;

/** {@code worth * max(load - level, 0)}: a facility's gain over the best offer, and its term over the multiplier. */
record ExcessFunction() implements LinkFunction.Term {
    @Override
    public Shape shape() {
        return Shape.CONVEX;
    }

    @Override
    public void prepare(FlatLinks run) {
        Flat.sign(run.count, run.level, run.origin);
        Flat.scale(run.count, -1, run.origin, 1, run.origin);
        Flat.multiply(run.count, run.origin, run.worth, run.origin);
        Flat.multiply(run.count, run.origin, run.near, run.origin);
    }

    @Override
    public void at(FlatLinks run, double[] load, double[] value, double[] slope) {
        Flat.excess(run.count, load, run.level, value);
        Flat.sign(run.count, value, slope);
        Flat.multiply(run.count, value, run.worth, value);
        Flat.multiply(run.count, slope, run.worth, slope);
        Flat.multiply(run.count, slope, load, slope);
    }

    @Override
    public void shares(FlatLinks run, double[] share) {
        Flat.excess(run.count, run.near, run.level, share);
        Flat.sign(run.count, share, share);
    }
}
