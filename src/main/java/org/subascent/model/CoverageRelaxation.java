package org.subascent.model;

import org.subascent.curve.Candidates;
import org.subascent.curve.Elementary;
import org.subascent.runtime.Workers;

/** The strengthened tangent for coverage: a term is straight up to the multiplier, and goes on as {@code 1 - exp(-a)} does from 0. */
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
        for (int k = 0; k < points.count; k++) {
            double z = points.rise[k];
            double sum = straight * z;
            for (int j = 0; z > 0 && j < kept; j++) {
                double excess = points.rate[j] * z - points.load[j];
                double past = positive(excess);
                sum += points.weight[j] * (points.load[j] + (excess - past) + Elementary.covered(past));
            }
            points.gain[k] += sum;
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
                    double bent = load > multiplier ? Elementary.covered(load - multiplier) : 0;
                    sum += byTarget[at + SLOPE] * (load > multiplier ? multiplier + bent : load);
                    slopes += byTarget[at + SLOPE] * model.rate(link) * (1 - bent);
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
