package org.subascent.model;

import org.subascent.curve.Candidates;
import org.subascent.curve.Elementary;
import org.subascent.runtime.Workers;

/** The strengthened tangent for coverage, whose terms are the scan's own loop with a straight start. */
final class CoverageRelaxation extends TangentRelaxation {
    CoverageRelaxation(CoverageModel model, double[] multipliers, Workers workers) {
        super(model, multipliers, workers);
    }

    private CoverageRelaxation(CoverageRelaxation other) {
        super(other);
    }

    @Override
    void addTerms(int firstLink, int count, Candidates points) {
        for (int j = 0; j < count; j++) {
            points.rate[j] = model.rate(firstLink + j);
        }
        // A link that never reaches its multiplier needs no exponential.
        long curved = passing(count, points);
        double straight = 0;
        for (long rest = ~curved & (-1L >>> -count); rest != 0; rest &= rest - 1) {
            int j = Long.numberOfTrailingZeros(rest);
            straight += points.weight[j] * points.rate[j];
        }
        int kept = keep(curved, points);
        points.lanes.addCovered(points.weight, points.rate, points.load, kept, points.rise, points.gain, points.count);
        for (int k = 0; k < points.count; k++) {
            points.gain[k] += straight * points.rise[k];
        }
    }

    @Override
    public ItemTerm itemTerm(int item) {
        return new ConcaveTerm() {

            @Override
            public double at(double z) {
                double sum = 0;
                double slopes = 0;
                for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
                    int at = STRIDE * links.target(link);
                    double load = model.rate(link) * z;
                    double multiplier = byTarget[at + MULTIPLIER];
                    double fall = load > multiplier ? Elementary.expm1(multiplier - load) : 0;
                    sum += byTarget[at + SLOPE] * (load > multiplier ? multiplier - fall : load);
                    slopes += byTarget[at + SLOPE] * model.rate(link) * (1 + fall);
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
