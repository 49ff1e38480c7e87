package org.subascent.model;

import org.subascent.curve.Candidates;
import org.subascent.runtime.Workers;

/** The bent tangent for reach. A load is convex in the response, and past the mark a term is straight: so convex. */
final class ReachRelaxation extends TangentRelaxation {
    ReachRelaxation(ReachModel model, double[] marks, Workers workers) {
        super(model, marks, workers);
    }

    private ReachRelaxation(ReachRelaxation other) {
        super(other);
    }

    private double term(int link, double z) {
        int at = STRIDE * links.target(link);
        double alone =
                links.targetValue(links.target(link)) * (1 + 3 * ROUNDING) * links.weight(link) * z - terms[at + BASE];
        return alone >= terms[at + SLOPE] * terms[at + MARK] ? alone : terms[at + SLOPE] * model.load(link, z);
    }

    @Override
    void addShares(int firstLink, int count, Candidates points) {
        double[] missed = points.spare;
        for (int j = 0; j < count; j++) {
            // The chance of a miss at the mark, where a term turns straight.
            points.rate[j] = links.targetValue(links.target(firstLink + j));
            points.load[j] = points.weight[j] / (points.rate[j] + Double.MIN_NORMAL) + Double.MIN_NORMAL;
        }
        for (int k = 0; k < points.count; k++) {
            double sum = 0;
            if (points.rise[k] > 0) {
                for (int j = 0; j < count; j++) {
                    double miss = 1 - links.weight(firstLink + j) * points.rise[k];
                    double beyond = positive(points.load[j] - miss);
                    missed[j] = positive(miss - points.load[j]) + points.load[j];
                    sum += points.rate[j] * beyond;
                }
                points.lanes.log(missed, count);
                for (int j = 0; j < count; j++) {
                    sum -= points.weight[j] * missed[j];
                }
            }
            points.gain[k] += sum;
        }
    }

    @Override
    public Share share(int item) {
        return new Share() {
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
