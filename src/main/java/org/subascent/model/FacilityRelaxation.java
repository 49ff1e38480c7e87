package org.subascent.model;

import org.subascent.runtime.Workers;

/** {@code max a <= m + sum max(a - m, 0)}, for a multiplier m of 0 or more. */
final class FacilityRelaxation extends LinkRelaxation {
    FacilityRelaxation(LinkModel model, double[] multipliers, Workers workers) {
        super(model, new ExcessFunction(), multipliers);
        start(multipliers, workers);
    }

    private FacilityRelaxation(FacilityRelaxation other) {
        super(other);
    }

    @Override
    double allowed(double multiplier) {
        return multiplier > 0 ? multiplier : 0;
    }

    @Override
    double slope(double multiplier) {
        return 1;
    }

    @Override
    double base(double multiplier, double slope) {
        return multiplier;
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
                    int at = STRIDE * links.target(link);
                    double excess = links.weight(link) * z - byTarget[at + MULTIPLIER];
                    if (excess > 0) {
                        sum += byTarget[at + SLOPE] * excess;
                    }
                }
                return sum;
            }
        };
    }

    @Override
    public Relaxation copy() {
        return new FacilityRelaxation(this);
    }
}
