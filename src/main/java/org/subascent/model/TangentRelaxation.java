package org.subascent.model;

import org.subascent.curve.Candidates;
import org.subascent.runtime.Workers;

/**
 * For {@code f(sum a)} with f concave: the tangent at the multiplier s, strengthened to follow f where one link alone passes s. The
 * base is {@code c = f(s) - s f'(s)}, and a link's term is {@code a f'(s)} up to s and {@code f(a) - c} beyond.
 */
class TangentRelaxation extends LinkRelaxation {

    /** Base and terms are differences that may cancel, so each is lifted past its own rounding. */
    static final double ROUNDING = 1e-14;

    private final LoadModel loadModel;
    private final double leastMultiplier;

    TangentRelaxation(LoadModel model, double[] multipliers, Workers workers) {
        super(model);
        loadModel = model;
        leastMultiplier = Math.max(1e-100, 1e-24 * Sum.of(multipliers) / Math.max(1, multipliers.length));
        setMultipliers(multipliers, workers);
    }

    TangentRelaxation(TangentRelaxation other) {
        super(other);
        loadModel = other.loadModel;
        leastMultiplier = other.leastMultiplier;
    }

    @Override
    final void setMultiplier(int target, double multiplier) {
        double s = Math.max(multiplier, leastMultiplier);
        double slope = loadModel.saturationSlope(s);
        set(target, s, slope, loadModel.saturate(s, slope) * (1 + ROUNDING) - slope * s);
    }

    @Override
    double contribution(double load, double multiplier) {
        return Math.min(load, multiplier);
    }

    @Override
    double residual(int target, double contribution) {
        return contribution - byTarget[STRIDE * target + MULTIPLIER];
    }

    @Override
    void addTerms(int firstLink, int count, Candidates points) {
        for (int j = 0; j < count; j++) {
            int at = STRIDE * links.target(firstLink + j);
            for (int k = 0; k < points.count; k++) {
                points.gain[k] += term(at, model.rate(firstLink + j) * points.rise[k]);
            }
        }
    }

    private double term(int at, double load) {
        return load <= byTarget[at + MULTIPLIER]
                ? byTarget[at + SLOPE] * load
                : links.targetValue(at / STRIDE) * (1 + 3 * ROUNDING) * loadModel.saturate(load) - byTarget[at + BASE];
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
                    double load = model.load(link, z);
                    sum += term(at, load);
                    boolean onTangent = load <= byTarget[at + MULTIPLIER];
                    slopes += model.rate(link)
                            * (onTangent
                                    ? byTarget[at + SLOPE]
                                    : links.targetValue(at / STRIDE) * loadModel.saturationSlope(load));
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
