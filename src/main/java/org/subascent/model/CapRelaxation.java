package org.subascent.model;

import org.subascent.runtime.Workers;

/** {@code min(sum a, 1) <= u + (1 - u) sum min(a, 1)}, for a multiplier u from 0 to 1. */
final class CapRelaxation extends LinkRelaxation {
    CapRelaxation(LinkModel model, double[] multipliers, Workers workers) {
        super(model, new CapFunction(true), multipliers);
        start(multipliers, workers);
    }

    private CapRelaxation(CapRelaxation other) {
        super(other);
    }

    @Override
    double allowed(double multiplier) {
        return Math.max(0, Math.min(1, multiplier));
    }

    @Override
    double slope(double multiplier) {
        return 1 - multiplier;
    }

    @Override
    double base(double multiplier, double slope) {
        return multiplier;
    }

    @Override
    public ItemTerm itemTerm(int item) {
        double[] byTarget = terms(Workers.ALONE);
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
