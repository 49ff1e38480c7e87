package org.subascent.model;

import org.subascent.curve.Candidates;
import org.subascent.curve.Elementary;
import org.subascent.runtime.Workers;

/** The strengthened tangent for reach. A load is convex in the response, and past the multiplier a term is straight: so convex. */
final class ReachRelaxation extends TangentRelaxation {
    ReachRelaxation(ReachModel model, double[] multipliers, Workers workers) {
        super(model, multipliers, workers);
    }

    private ReachRelaxation(ReachRelaxation other) {
        super(other);
    }

    private double term(int link, double z) {
        int at = STRIDE * links.target(link);
        double alone = links.targetValue(links.target(link)) * (1 + 3 * ROUNDING) * links.weight(link) * z
                - byTarget[at + BASE];
        return alone >= byTarget[at + SLOPE] * byTarget[at + MULTIPLIER]
                ? alone
                : byTarget[at + SLOPE] * model.load(link, z);
    }

    @Override
    void addTerms(int firstLink, int count, Candidates points) {
        for (int j = 0; j < count; j++) {
            // The chance of a miss at the multiplier, where a term turns straight.
            points.rate[j] = links.targetValue(links.target(firstLink + j));
            points.load[j] = points.weight[j] / (points.rate[j] + Double.MIN_NORMAL) + Double.MIN_NORMAL;
        }
        for (int k = 0; k < points.count; k++) {
            double sum = 0;
            for (int j = 0; points.rise[k] > 0 && j < count; j++) {
                double miss = 1 - links.weight(firstLink + j) * points.rise[k];
                double missed = positive(miss - points.load[j]) + points.load[j];
                sum += points.rate[j] * positive(points.load[j] - miss) - points.weight[j] * Elementary.log(missed);
            }
            points.gain[k] += sum;
        }
    }

    @Override
    public ItemTerm itemTerm(int item) {
        return new ItemTerm() {
            @Override
            public Form form() {
                return Form.CONVEX;
            }

            @Override
            public double at(double z) {
                double sum = 0;
                for (int link = links.start(item), end = links.start(item + 1); z > 0 && link < end; link++) {
                    sum += term(link, z);
                }
                return sum;
            }
        };
    }

    @Override
    public Relaxation copy() {
        return new ReachRelaxation(this);
    }
}
