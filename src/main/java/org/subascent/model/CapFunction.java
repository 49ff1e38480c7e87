package org.subascent.model;

import java.util.Arrays;
import org.subascent.summary.Flat;
import org.subascent.summary.FlatLinks;
import org.subascent.summary.LinkFunction;

/** {@code worth * min(load, room)}: a gain has the room that the level leaves, and a term the worth that it leaves. */
record CapFunction(boolean isTerm) implements LinkFunction.Term {
    @Override
    public Shape shape() {
        return Shape.CONCAVE;
    }

    @Override
    public void prepare(FlatLinks run) {
        int n = run.count;
        Arrays.fill(run.scratch, 0, n, 1);
        Flat.excess(n, run.scratch, run.level, run.level);
        if (isTerm) {
            Flat.multiply(n, run.worth, run.level, run.worth);
            Arrays.fill(run.level, 0, n, 1);
        }
        Flat.sign(n, run.level, run.origin);
        Flat.multiply(n, run.origin, run.worth, run.origin);
        Flat.multiply(n, run.origin, run.near, run.origin);
    }

    @Override
    public void at(FlatLinks run, double[] load, double[] value, double[] slope) {
        int n = run.count;
        Flat.min(n, load, run.level, value);
        Flat.multiply(n, value, run.worth, value);
        Flat.excess(n, run.level, load, slope);
        Flat.sign(n, slope, slope);
        Flat.multiply(n, slope, value, slope);
    }

    @Override
    public void shares(FlatLinks run, double[] share) {
        Arrays.fill(share, 0, run.count, 1);
        Flat.min(run.count, run.near, share, share);
    }
}
