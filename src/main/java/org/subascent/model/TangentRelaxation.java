package org.subascent.model;

import org.subascent.runtime.Workers;
import org.subascent.summary.LinkFunction;

/**
 * For {@code f(sum a)} with f concave: the tangent at the multiplier s, strengthened to follow f where one link alone passes s. The
 * base is {@code c = f(s) - s f'(s)}, and a link's term is {@code a f'(s)} up to s and {@code f(a) - c} beyond.
 */
class TangentRelaxation extends LinkRelaxation {

    /** Base and terms are differences that may cancel, so each is lifted past its own rounding. */
    static final double ROUNDING = 1e-14;

    private final LoadModel loadModel;
    private final double leastMultiplier;

    TangentRelaxation(LoadModel model, LinkFunction.Term function, double[] multipliers, Workers workers) {
        super(model, function, multipliers);
        loadModel = model;
        leastMultiplier = Math.max(1e-100, 1e-24 * typicalMultiplier);
        start(multipliers, workers);
    }

    TangentRelaxation(TangentRelaxation other) {
        super(other);
        loadModel = other.loadModel;
        leastMultiplier = other.leastMultiplier;
    }

    @Override
    final double allowed(double multiplier) {
        return multiplier > leastMultiplier ? multiplier : leastMultiplier;
    }

    @Override
    final double slope(double multiplier) {
        return loadModel.saturationSlope(multiplier);
    }

    @Override
    final double base(double multiplier, double slope) {
        return loadModel.saturate(multiplier, slope) * (1 + ROUNDING) - slope * multiplier;
    }

    /** A tangent near 0 is steep, so it is approached by halves. */
    @Override
    final double lowestAfter(double multiplier) {
        return multiplier / 2;
    }

    private double term(double[] byTarget, int at, double load) {
        return load <= byTarget[at + MULTIPLIER]
                ? byTarget[at + SLOPE] * load
                : links.targetValue(at / STRIDE) * (1 + 3 * ROUNDING) * loadModel.saturate(load) - byTarget[at + BASE];
    }

    @Override
    public ItemTerm itemTerm(int item) {
        double[] byTarget = terms(Workers.ALONE);
        return new ConcaveTerm() {

            @Override
            public double at(double z) {
                double sum = 0;
                double slopes = 0;
                for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
                    int at = STRIDE * links.target(link);
                    double load = model.load(link, z);
                    sum += term(byTarget, at, load);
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
