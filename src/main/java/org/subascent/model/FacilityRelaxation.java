package org.subascent.model;

import org.subascent.curve.Candidates;
import org.subascent.runtime.Workers;

/** {@code max a <= m + sum max(a - m, 0)}, for a multiplier m of 0 or more. */
final class FacilityRelaxation extends LinkRelaxation {
    /** A step's length lies between this and the multiplier's own size, so that a multiplier of 0 can move. */
    private final double mean;

    FacilityRelaxation(LinkModel model, double[] multipliers, Workers workers) {
        super(model);
        mean = Sum.of(multipliers) / Math.max(1, multipliers.length);
        setMultipliers(multipliers, workers);
    }

    private FacilityRelaxation(FacilityRelaxation other) {
        super(other);
        mean = other.mean;
    }

    @Override
    void setMultiplier(int target, double multiplier) {
        double m = Math.max(0, multiplier);
        set(target, m, 1, m);
    }

    @Override
    double contribution(double load, double multiplier) {
        return (double) (Double.doubleToRawLongBits(multiplier - load) >>> 63);
    }

    @Override
    double residual(int target, double contribution) {
        return (byTarget[STRIDE * target + MULTIPLIER] + mean) / 2 * Math.min(contribution - 1, 1);
    }

    @Override
    void addTerms(int firstLink, int count, Candidates points) {
        for (int j = 0; j < count; j++) {
            points.rate[j] = links.weight(firstLink + j);
        }
        FacilityModel.addExcesses(count, points);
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
