package org.subascent.model;

import java.util.Arrays;
import org.subascent.curve.Candidates;
import org.subascent.curve.Elementary;
import org.subascent.problem.Links;

/** {@code sum v (1 - prod (1 - w)^z)}: a link's rate is {@code -ln(1 - w)}. */
final class CoverageModel extends HitModel {
    private static final double[] NOWHERE_STRAIGHT = new double[Candidates.RUN];

    private final double[] rate;
    private final double[] highestRate;

    CoverageModel(Links links, int itemCount) {
        super(links);
        rate = new double[links.size()];
        highestRate = new double[itemCount];
        for (int i = 0; i < itemCount; i++) {
            setRates(i);
        }
    }

    private void setRates(int item) {
        for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
            rate[link] = -Elementary.log1p(-links.weight(link));
            highestRate[item] = rate[link] > highestRate[item] ? rate[link] : highestRate[item];
        }
    }

    @Override
    public double leastRetained(int item, double rise) {
        double load = highestRate[item] * rise;
        return load > 0 ? saturate(load) / load : 1;
    }

    @Override
    public Relaxation relax(State at) {
        return new CoverageRelaxation(this, loads(at.z));
    }

    @Override
    public double rate(int link) {
        return rate[link];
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
            steps.lanes.addCovered(
                    steps.weight, steps.rate, NOWHERE_STRAIGHT, terms, steps.rise, steps.gain, steps.count);
        }
    }
}
