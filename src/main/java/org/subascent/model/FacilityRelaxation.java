package org.subascent.model;

import java.util.Arrays;
import org.subascent.curve.Candidates;

/** {@code max a <= m + sum max(a - m, 0)}, for a mark m of 0 or more. */
final class FacilityRelaxation extends LinkRelaxation {
    /** How far each mark can be expected to travel. */
    private final double[] span;

    FacilityRelaxation(LinkModel model, double[] best, double[] second) {
        super(model);
        double mean = Arrays.stream(best).average().orElse(0);
        span = new double[best.length];
        for (int t = 0; t < best.length; t++) {
            span[t] = best[t] - second[t] + 0.1 * mean;
            mark(t, (best[t] + second[t]) / 2);
        }
    }

    private FacilityRelaxation(FacilityRelaxation other) {
        super(other);
        span = other.span;
    }

    @Override
    void mark(int target, double mark) {
        double m = Math.max(0, mark);
        set(target, m, 1, m);
    }

    @Override
    double pressure(double load, double mark) {
        return load > mark ? 1 : 0;
    }

    @Override
    double residual(int target, double pressure) {
        return span[target] * Math.min(pressure - 1, 2);
    }

    @Override
    public void shares(int item, Candidates points) {
        double highest = 0;
        for (int k = 0; k < points.count; k++) {
            points.gain[k] = 0;
            highest = Math.max(highest, points.rise[k]);
        }
        for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
            int at = STRIDE * links.target(link);
            double weight = links.weight(link);
            for (int k = weight * highest > terms[at + MARK] ? 0 : points.count; k < points.count; k++) {
                double excess = weight * points.rise[k] - terms[at + MARK];
                // The positive part, without a branch that could not be predicted.
                points.gain[k] += terms[at + VALUE] * 0.5 * (excess + Math.abs(excess));
            }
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
                    int at = STRIDE * links.target(link);
                    double excess = links.weight(link) * z - terms[at + MARK];
                    if (excess > 0) {
                        sum += terms[at + VALUE] * excess;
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
