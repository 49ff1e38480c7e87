package org.subascent.model;

import org.subascent.curve.Candidates;
import org.subascent.runtime.Workers;

/** The strengthened tangent for a square root, whose terms split into a factor of the link and one of the response. */
final class RootRelaxation extends TangentRelaxation {
    RootRelaxation(ConcaveModel model, double[] multipliers, Workers workers) {
        super(model, multipliers, workers);
    }

    private RootRelaxation(RootRelaxation other) {
        super(other);
    }

    /** With q the root of the load and m the lesser of q and the root of the multiplier, a term is {@code slope m (2q - m)}. */
    @Override
    void addTerms(int firstLink, int count, Candidates points) {

        for (int j = 0; j < count; j++) {

            points.rate[j] = Math.sqrt(links.weight(firstLink + j));
            points.load[j] = Math.sqrt(points.load[j]);
        }
        for (int k = 0; k < points.count; k++) {
            double root = Math.sqrt(points.rise[k]);
            double sum = 0;
            for (int j = 0; j < count; j++) {
                double q = points.rate[j] * root;
                double within = Math.min(q, points.load[j]);
                sum += points.weight[j] * within * (2 * q - within);
            }
            points.gain[k] += sum;
        }
    }

    @Override
    public Relaxation copy() {
        return new RootRelaxation(this);
    }
}
