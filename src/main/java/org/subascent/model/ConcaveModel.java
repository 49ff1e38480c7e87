package org.subascent.model;

import java.util.Arrays;
import org.subascent.curve.Candidates;
import org.subascent.curve.Elementary;
import org.subascent.problem.Links;
import org.subascent.problem.Saturation;

/** {@code sum v f(sum w z)} for a square root, a logarithm or a cap. A target's level is its load. */
final class ConcaveModel extends LoadModel {
    private final Saturation saturation;

    ConcaveModel(Links links, Saturation saturation) {
        super(links);
        this.saturation = saturation;
    }

    @Override
    double saturate(double load) {
        if (saturation == Saturation.CAP) {
            return load < 1 ? load : 1;
        }
        return saturation == Saturation.SQRT ? Math.sqrt(load) : Elementary.log1p(load);
    }

    @Override
    double saturationSlope(double load) {
        if (saturation == Saturation.CAP) {
            return load < 1 ? 1 : 0;
        }
        return saturation == Saturation.SQRT ? 0.5 / Math.sqrt(load) : 1 / (1 + load);
    }

    @Override
    double level(int target, double load) {
        return load;
    }

    @Override
    double gain(int item, double z, double change, double[] level) {
        double sum = 0;
        for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
            int t = links.target(link);
            sum += links.targetValue(t) * rise(level[t], links.weight(link) * change);
        }
        return sum;
    }

    /** {@code f(load + added) - f(load)}, without cancellation. */
    private double rise(double load, double added) {
        if (saturation == Saturation.CAP) {
            return load >= 1 ? 0 : added < 1 - load ? added : 1 - load;
        }
        return saturation == Saturation.SQRT
                ? added / (Math.sqrt(load + added) + Math.sqrt(load) + Double.MIN_NORMAL)
                : Elementary.log1p(added / (1 + load));
    }

    @Override
    void gains(int item, double z, Candidates steps, double[] level) {
        if (saturation != Saturation.SQRT) {
            super.gains(item, z, steps, level);
            return;
        }
        Arrays.fill(steps.gain, 0, steps.count, 0);
        for (int from = links.start(item), end = links.start(item + 1); from < end; from += steps.rate.length) {
            int terms = Math.min(steps.rate.length, end - from);
            for (int j = 0; j < terms; j++) {
                int t = links.target(from + j);
                steps.weight[j] = links.targetValue(t);
                steps.rate[j] = links.weight(from + j);
                steps.load[j] = level[t];
            }
            steps.lanes.addRoots(steps.weight, steps.rate, steps.load, terms, steps.rise, steps.gain, steps.count);
        }
    }

    @Override
    public Relaxation relax(State at) {
        return saturation == Saturation.CAP ? new CapRelaxation(this, loads(at.z)) : super.relax(at);
    }

    @Override
    public boolean keepsWholeNumbers() {
        return saturation == Saturation.CAP && hasWholeWeights();
    }
}
