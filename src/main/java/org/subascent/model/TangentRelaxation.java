package org.subascent.model;

import java.util.Arrays;
import org.subascent.curve.Candidates;

/**
 * For {@code f(sum a)} with f concave: the tangent at the mark s, bent to follow f where one link alone passes s. The
 * base is {@code c = f(s) - s f'(s)}, and a link's term is {@code a f'(s)} up to s and {@code f(a) - c} beyond.
 */
class TangentRelaxation extends LinkRelaxation {
    /** Marks start this share of the mean load above the plan's loads, since a mark of 0 never moves. */
    private static final double START_LIFT = 0.02;

    /** Base and terms are differences that may cancel, so each is lifted past its own rounding. */
    static final double ROUNDING = 2e-15;

    private final LoadModel loadModel;
    private final double leastMark;

    TangentRelaxation(LoadModel model, double[] loads) {
        super(model);
        this.loadModel = model;
        double mean = 0;
        for (double load : loads) {
            mean += load / loads.length;
        }
        leastMark = Math.max(1e-100, 1e-24 * mean);
        for (int t = 0; t < loads.length; t++) {
            mark(t, loads[t] + START_LIFT * mean);
        }
    }

    TangentRelaxation(TangentRelaxation other) {
        super(other);
        loadModel = other.loadModel;
        leastMark = other.leastMark;
    }

    @Override
    final void mark(int target, double mark) {
        double s = Math.max(mark, leastMark);
        double slope = loadModel.saturationSlope(s);
        set(target, s, slope, loadModel.saturate(s) * (1 + ROUNDING) - slope * s);
    }

    @Override
    double pressure(double load, double mark) {
        return load < mark ? load : mark;
    }

    @Override
    double residual(int target, double pressure) {
        return pressure - terms[STRIDE * target + MARK];
    }

    @Override
    public void shares(int item, Candidates points) {
        Arrays.fill(points.gain, 0, points.count, 0);
        for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
            int at = STRIDE * links.target(link);
            double rate = model.rate(link);
            for (int k = 0; k < points.count; k++) {
                points.gain[k] += term(at, rate * points.rise[k]);
            }
        }
    }

    private double term(int at, double load) {
        return load <= terms[at + MARK]
                ? terms[at + SLOPE] * load
                : terms[at + VALUE] * (1 + 3 * ROUNDING) * loadModel.saturate(load) - terms[at + BASE];
    }

    @Override
    public Share share(int item) {
        return new ConcaveShare() {

            @Override
            public double at(double z) {
                double sum = 0;
                double slopes = 0;
                for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
                    int at = STRIDE * links.target(link);
                    double load = model.load(link, z);
                    sum += term(at, load);
                    boolean onTangent = load <= terms[at + MARK];
                    slopes += model.rate(link)
                            * (onTangent ? terms[at + SLOPE] : terms[at + VALUE] * loadModel.saturationSlope(load));
                }
                slope = slopes;
                return sum;
            }
        };
    }

    @Override
    public Relaxation copy() {
        return new TangentRelaxation(this);
    }
}
