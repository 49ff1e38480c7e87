package org.subascent.model;

/** {@code min(sum a, 1) <= u + (1 - u) sum min(a, 1)}, for a mark u from 0 to 1. */
final class CapRelaxation extends LinkRelaxation {
    CapRelaxation(LinkModel model, double[] loads) {
        super(model);
        for (int t = 0; t < loads.length; t++) {
            mark(t, loads[t] < 1 ? 0 : 1 - 0.5 / loads[t]);
        }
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
