package org.subascent.model;

import org.subascent.curve.Elementary;
import org.subascent.runtime.Workers;
import org.subascent.summary.Flat;
import org.subascent.summary.FlatLinks;
import org.subascent.summary.LinkFunction;

/** The strengthened tangent for reach. A load is convex in the response, and past the multiplier a term is straight: so convex. */
final class ReachRelaxation extends TangentRelaxation {
    ReachRelaxation(ReachModel model, double[] multipliers, Workers workers) {
        super(model, new Terms(), multipliers, workers);
    }

    private ReachRelaxation(ReachRelaxation other) {
        super(other);
    }

    private double term(double[] byTarget, int link, double z) {
        int at = STRIDE * links.target(link);
        double alone = links.targetValue(links.target(link)) * (1 + 3 * ROUNDING) * links.weight(link) * z
                - byTarget[at + BASE];
        return alone >= byTarget[at + SLOPE] * byTarget[at + MULTIPLIER]
                ? alone
                : byTarget[at + SLOPE] * model.load(link, z);
    }

    @Override
    public ItemTerm itemTerm(int item) {
        double[] byTarget = terms(Workers.ALONE);
        return new ItemTerm() {
            @Override
            public Form form() {
                return Form.CONVEX;
            }

            @Override
            public double at(double z) {
                double sum = 0;
                for (int link = links.start(item), end = links.start(item + 1); z > 0 && link < end; link++) {
                    sum += term(byTarget, link, z);
                }
                return sum;
            }
        };
    }

    @Override
    public Relaxation copy() {
        return new ReachRelaxation(this);
    }

    /** A load here is a link's chance of a hit. The level becomes the chance of a miss at which the term turns straight. */
    private static final class Terms implements LinkFunction.Term {
        @Override
        public Shape shape() {
            return Shape.CONVEX;
        }

        @Override
        public void shares(FlatLinks run, double[] share) {
            for (int k = 0; k < run.count; k++) {
                share[k] = ReachModel.loadOf(run.near[k]);
            }
            TangentFunction.sharesOfLevel(run, share, share);
        }

        @Override
        public void prepare(FlatLinks run) {
            TangentFunction.Exponential.missed(run, run.scratch);
            Flat.scale(run.count, 1, run.scratch, Double.MIN_NORMAL, run.level);
            Flat.multiply(run.count, run.worth, run.level, run.origin);
            Flat.multiply(run.count, run.origin, run.near, run.origin);
        }

        @Override
        public void at(FlatLinks run, double[] load, double[] value, double[] slope) {
            int n = run.count;
            double[] miss = run.scratch;
            double[] curved = run.moreScratch;
            Flat.scale(n, -1, load, 1, miss);
            Flat.excess(n, run.level, miss, value);
            Flat.excess(n, miss, run.level, curved);
            for (int k = 0; k < n; k++) {
                curved[k] += run.level[k];
                // The second part is what rounding took from a tiny chance.
                double dropped = value[k] > 0 ? 0 : load[k] - (1 - miss[k]);
                value[k] += run.level[k] * (dropped - Elementary.log(curved[k]));
            }
            Flat.multiply(n, value, run.worth, value);
            Flat.divide(n, run.level, 0, curved, slope);
            Flat.multiply(n, slope, run.worth, slope);
            Flat.multiply(n, slope, load, slope);
        }
    }
}
