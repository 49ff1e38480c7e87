package org.subascent.model;

import java.util.Arrays;
import org.subascent.curve.Elementary;
import org.subascent.summary.Flat;
import org.subascent.summary.FlatLinks;
import org.subascent.summary.LinkFunction;

/**
 * The link functions of {@code v f(load)} for a smooth f. A gain follows f up from the level. A term of the {@link
 * TangentRelaxation} first follows the tangent at the level, for as much load as the level, and then does the same.
 */
abstract class TangentFunction implements LinkFunction.Term {
    final boolean isTerm;

    TangentFunction(boolean isTerm) {
        this.isTerm = isTerm;
    }

    /** Multiplies the worths by f's slope at the level. */
    abstract void toSlopes(FlatLinks run);

    /** Fills in the gains of these loads over the level, and the slopes there. */
    abstract void follow(FlatLinks run, double[] load, double[] gain, double[] slope);

    @Override
    public final Shape shape() {
        return isTerm ? Shape.CONCAVE : Shape.SMOOTH;
    }

    @Override
    public final void prepare(FlatLinks run) {
        toSlopes(run);
        Flat.multiply(run.count, run.worth, run.near, run.origin);
    }

    @Override
    public final void at(FlatLinks run, double[] load, double[] value, double[] slope) {
        int n = run.count;
        if (isTerm) {
            Flat.excess(n, load, run.level, run.scratch);
            follow(run, run.scratch, value, slope);
            Flat.min(n, load, run.level, run.scratch);
            Flat.addProduct(n, run.worth, run.scratch, value);
        } else {
            follow(run, load, value, slope);
        }
        Flat.multiply(n, slope, load, slope);
    }

    @Override
    public final void shares(FlatLinks run, double[] share) {
        sharesOfLevel(run, run.near, share);
    }

    static void sharesOfLevel(FlatLinks run, double[] load, double[] share) {
        Flat.min(run.count, load, run.level, share);
        Flat.divide(run.count, share, 0, run.level, share);
    }

    /** {@code 1 - exp(-load)}. */
    static final class Exponential extends TangentFunction {
        private static final double LEAST_MISS = Math.exp(0.001 - Flat.SATURATED);

        Exponential(boolean isTerm) {
            super(isTerm);
        }

        @Override
        void toSlopes(FlatLinks run) {
            missed(run, run.scratch);
            Flat.multiply(run.count, run.worth, run.scratch, run.worth);
        }

        /** {@code exp(-level)}, and 0 for a saturated target, which would else look as if it had something left. */
        static void missed(FlatLinks run, double[] into) {
            Flat.expm1(run.count, run.level, into);
            for (int k = 0, n = run.count; k < n; k++) {
                double miss = 1 / (1 + into[k]) - LEAST_MISS;
                into[k] = 0.5 * (miss + Math.abs(miss));
            }
        }

        @Override
        void follow(FlatLinks run, double[] load, double[] gain, double[] slope) {
            Flat.expm1(run.count, load, gain);
            Flat.divide(run.count, run.worth, 1, gain, slope);
            Flat.multiply(run.count, gain, slope, gain);
        }
    }

    /** {@code sqrt(load)}. */
    static final class Root extends TangentFunction {
        Root(boolean isTerm) {
            super(isTerm);
        }

        /** A target with no load has no slope, so its gain is kept apart, and it goes on with no worth and a level of 1. */
        @Override
        void toSlopes(FlatLinks run) {
            int n = run.count;
            double[] loaded = run.scratch;
            double[] empty = run.moreScratch;
            if (isTerm) {
                Arrays.fill(run.root, 0, n, 0);
            } else {
                Flat.sign(n, run.level, loaded);
                Flat.scale(n, -1, loaded, 1, empty);
                Flat.root(n, 0, run.near, run.root);
                Flat.multiply(n, run.root, run.worth, run.root);
                Flat.multiply(n, run.root, empty, run.root);
                Flat.multiply(n, run.worth, loaded, run.worth);
                Flat.addProduct(n, empty, empty, run.level);
            }
            Flat.root(n, 0, run.level, run.scratch);
            Flat.scale(n, 2, run.scratch, 0, run.scratch);
            Flat.divide(n, run.worth, 0, run.scratch, run.worth);
        }

        @Override
        void follow(FlatLinks run, double[] load, double[] gain, double[] slope) {
            int n = run.count;
            Flat.divide(n, load, 0, run.level, slope);
            Flat.root(n, 1, slope, slope);
            Flat.divide(n, load, 1, slope, gain);
            Flat.multiply(n, gain, run.worth, gain);
            Flat.scale(n, 2, gain, 0, gain);
            Flat.divide(n, run.worth, 0, slope, slope);
        }
    }

    /** {@code ln(1 + load)}. */
    static final class Logarithm extends TangentFunction {
        Logarithm(boolean isTerm) {
            super(isTerm);
        }

        @Override
        void toSlopes(FlatLinks run) {
            Flat.divide(run.count, run.worth, 1, run.level, run.worth);
        }

        @Override
        void follow(FlatLinks run, double[] load, double[] gain, double[] slope) {
            Flat.divide(run.count, load, 1, run.level, slope);
            // A logarithm from a table is quicker than any series that Java 17 would vectorize.
            for (int k = 0; k < run.count; k++) {
                gain[k] = run.worth[k] * (1 + run.level[k]) * Elementary.log1p(slope[k]);
            }
            Flat.divide(run.count, run.worth, 1, slope, slope);
        }
    }
}
