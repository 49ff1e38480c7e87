package org.subascent.model;

import org.subascent.curve.Candidates;
import org.subascent.runtime.Workers;

/** {@code min(sum a, 1) <= u + (1 - u) sum min(a, 1)}, for a mark u from 0 to 1. */
final class CapRelaxation extends LinkRelaxation {
    CapRelaxation(LinkModel model, double[] marks, Workers workers) {
        super(model);
        markAll(marks, workers);
    }

    private CapRelaxation(CapRelaxation other) {
        super(other);
    }

    @Override
    void mark(int target, double mark) {
        double u = Math.max(0, Math.min(1, mark));
        set(target, u, 1 - u, u);
    }

    @Override
    double pressure(double load, double mark) {
        return Math.min(load, 1);
    }

    @Override
    double residual(int target, double pressure) {
        return Math.min(pressure - 1, 2);
    }

    @Override
    void addShares(int firstLink, int count, Candidates points) {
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
    public Share share(int item) {
        return new ConcaveShare() {

            @Override
            public double at(double z) {
                double capped = 0;
                double slopes = 0;
                for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
                    double worth = terms[STRIDE * links.target(link) + SLOPE];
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
