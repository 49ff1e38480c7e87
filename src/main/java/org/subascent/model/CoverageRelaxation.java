package org.subascent.model;

import org.subascent.curve.Candidates;
import org.subascent.curve.Elementary;
import org.subascent.runtime.Workers;

/** The bent tangent for coverage, whose terms are the scan's own loop with a straight start. */
final class CoverageRelaxation extends TangentRelaxation {
    CoverageRelaxation(CoverageModel model, double[] marks, Workers workers) {
        super(model, marks, workers);
    }

    private CoverageRelaxation(CoverageRelaxation other) {
        super(other);
    }

    @Override
    void addShares(int firstLink, int count, Candidates points) {
        for (int j = 0; j < count; j++) {
            points.rate[j] = model.rate(firstLink + j);
        }
        // A link that never reaches its mark needs no exponential.
        long bending = passing(count, points);
        double straight = 0;
        for (long rest = ~bending & (-1L >>> -count); rest != 0; rest &= rest - 1) {
            int j = Long.numberOfTrailingZeros(rest);
            straight += points.weight[j] * points.rate[j];
        }
        int kept = keep(bending, points);
        points.lanes.addCovered(points.weight, points.rate, points.load, kept, points.rise, points.gain, points.count);
        for (int k = 0; k < points.count; k++) {
            points.gain[k] += straight * points.rise[k];
        }
    }

    @Override
    public Share share(int item) {
        return new ConcaveShare() {

            @Override
            public double at(double z) {
                double sum = 0;
                double slopes = 0;
                for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
                    int at = STRIDE * links.target(link);
                    double load = model.rate(link) * z;
                    double mark = terms[at + MARK];
                    double fall = load > mark ? Elementary.expm1(mark - load) : 0;
                    sum += terms[at + SLOPE] * (load > mark ? mark - fall : load);
                    slopes += terms[at + SLOPE] * model.rate(link) * (1 + fall);
                }
                slope = slopes;
                return sum;
            }
        };
    }

    @Override
    public Relaxation copy() {
        return new CoverageRelaxation(this);
    }
}
