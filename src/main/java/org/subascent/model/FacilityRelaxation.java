package org.subascent.model;

import org.subascent.curve.Candidates;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/** {@code max a <= m + sum max(a - m, 0)}, for a mark m of 0 or more. */
final class FacilityRelaxation extends LinkRelaxation {
    /** Added to a mark to give the length of its steps, so that a mark of 0 can move. */
    private final double leastSpan;

    FacilityRelaxation(LinkModel model, double[] marks, Workers workers) {
        super(model);
        leastSpan = Tuning.FACILITY_LEAST_SPAN * Sum.of(marks) / Math.max(1, marks.length);
        markAll(marks, workers);
    }

    private FacilityRelaxation(FacilityRelaxation other) {
        super(other);
        leastSpan = other.leastSpan;
    }

    @Override
    void mark(int target, double mark) {
        double m = Math.max(0, mark);
        set(target, m, 1, m);
    }

    @Override
    double pressure(double load, double mark) {
        return (double) (Double.doubleToRawLongBits(mark - load) >>> 63);
    }

    @Override
    double residual(int target, double pressure) {
        return (terms[STRIDE * target + MARK] + leastSpan) * Math.min(pressure - 1, 2);
    }

    @Override
    void addShares(int firstLink, int count, Candidates points) {
        for (int j = 0; j < count; j++) {
            points.rate[j] = links.weight(firstLink + j);
        }
        FacilityModel.addExcesses(count, points);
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
                    int at = STRIDE * links.target(link);
                    double excess = links.weight(link) * z - terms[at + MARK];
                    if (excess > 0) {
                        sum += terms[at + SLOPE] * excess;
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
