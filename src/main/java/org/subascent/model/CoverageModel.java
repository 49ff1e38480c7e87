package org.subascent.model;

import java.util.Arrays;
import org.subascent.curve.Candidates;
import org.subascent.curve.Elementary;
import org.subascent.problem.Links;

/** {@code sum v (1 - prod (1 - w)^z)}: a link's rate is {@code -ln(1 - w)}, a target's level the value it has left. */
final class CoverageModel extends LoadModel {
    private final double[] rate;

    CoverageModel(Links links) {
        super(links);
        rate = new double[links.size()];
        for (int link = 0; link < rate.length; link++) {
            rate[link] = -Elementary.log1p(-links.weight(link));
        }
    }

    @Override
    public double rate(int link) {
        return rate[link];
    }

    @Override
    double saturate(double load) {
        return -Elementary.expm1(-load);
    }

    @Override
    double saturationSlope(double load) {
        return Elementary.exp(-load);
    }

    @Override
    double level(int target, double load) {
        return links.targetValue(target) * Elementary.exp(-load);
    }

    @Override
    double gain(int item, double z, double change, double[] level) {
        double sum = 0;
        for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
            sum -= Elementary.expm1(-change * rate[link]) * level[links.target(link)];
        }
        return sum;
    }

    @Override
    void gains(int item, double z, Candidates steps, double[] level) {
        Arrays.fill(steps.gain, 0, steps.count, 0);
        for (int from = links.start(item), end = links.start(item + 1); from < end; from += steps.rate.length) {
            int terms = Math.min(steps.rate.length, end - from);
            for (int j = 0; j < terms; j++) {
                steps.weight[j] = level[links.target(from + j)];
                steps.rate[j] = rate[from + j];
            }
            steps.lanes.addCovered(steps.weight, steps.rate, terms, steps.rise, steps.gain, steps.count);
        }
    }
}
