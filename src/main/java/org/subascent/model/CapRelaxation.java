package org.subascent.model;

import org.subascent.curve.Candidates;
import org.subascent.runtime.Workers;

/** {@code min(sum a, 1) <= u + (1 - u) sum min(a, 1)}, for a multiplier u from 0 to 1. */
final class CapRelaxation extends LinkRelaxation {
    CapRelaxation(LinkModel model, double[] multipliers, Workers workers) {
        super(model);
        setMultipliers(multipliers, workers);
    }

    private CapRelaxation(CapRelaxation other) {
        super(other);
    }

    @Override
    void setMultiplier(int target, double multiplier) {
        double u = Math.max(0, Math.min(1, multiplier));
        set(target, u, 1 - u, u);
    }

    @Override
    double contribution(double load, double multiplier) {
        return Math.min(load, 1);
    }

    @Override
    double residual(int target, double contribution) {
        return Math.min(contribution - 1, 2);
    }

    @Override
    void addTerms(int firstLink, int count, Candidates points) {
        for (int k = 0; k < points.count; k++) {
            double sum = 0;
            for (int j = 0; j < count; j++) {
                double load = links.weight(firstLink + j) * points.rise[k];
                sum += points.weight[j] * (load < 1 ? load : 1);
            }
            points.gain[k] += sum;
        }
    }

    @Override
    public ItemTerm itemTerm(int item) {
        return new ConcaveTerm() {

            @Override
            public double at(double z) {
                double capped = 0;
                double slopes = 0;
                for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
                    double worth = byTarget[STRIDE * links.target(link) + SLOPE];
                    if (links.weight(link) * z < 1) {
                        slopes += worth * links.weight(link);
                    } else {
                        capped += worth;
                    }
                }
                slope = slopes;
                return capped + slopes * z;
            }
        };
    }

    @Override
    public Relaxation copy() {
        return new CapRelaxation(this);
    }
}
