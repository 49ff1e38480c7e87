package org.subascent.model;

import java.util.Arrays;
import org.subascent.curve.Candidates;
import org.subascent.curve.Elementary;
import org.subascent.problem.Links;
import org.subascent.problem.Saturation;
import org.subascent.runtime.Workers;
import org.subascent.summary.LinkFunction;

/** {@code sum v f(sum w z)} for a square root, a logarithm or a cap. A target's statistic is its load. */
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
    double statistic(double value, double load) {
        return load;
    }

    @Override
    double gainBetween(double value, double from, double to) {
        return value * rise(from, to - from);
    }

    @Override
    double gain(int item, double z, double change, double[] sums) {
        double sum = 0;
        for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
            int t = links.target(link);
            sum += links.targetValue(t) * rise(statisticIn(sums, t), links.weight(link) * change);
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
    void addGains(int firstLink, int count, double z, Candidates steps) {
        for (int j = 0; j < count; j++) {
            steps.weight[j] = links.targetValue(links.target(firstLink + j));
            steps.rate[j] = links.weight(firstLink + j);
        }
        if (saturation == Saturation.SQRT) {
            addRoots(count, steps);
            return;
        }
        for (int k = 0; k < steps.count; k++) {
            double sum = steps.gain[k];
            for (int j = 0; j < count; j++) {
                sum += steps.weight[j] * rise(steps.load[j], steps.rate[j] * steps.rise[k]);
            }
            steps.gain[k] = sum;
        }
    }

    private static void addRoots(int count, Candidates steps) {
        // Targets without a load share one root of the rise.
        double empty = 0;
        for (int j = 0; j < count; j++) {
            if (steps.load[j] == 0) {
                empty += steps.weight[j] * Math.sqrt(steps.rate[j]);
            } else {
                addRoots(steps.weight[j], steps.rate[j], steps.load[j], steps);
            }
        }
        for (int k = 0; empty > 0 && k < steps.count; k++) {
            steps.gain[k] += empty * Math.sqrt(steps.rise[k]);
        }
    }

    private static void addRoots(double value, double rate, double load, Candidates steps) {
        double root = Math.sqrt(load);
        for (int k = 0; k < steps.count; k++) {
            double added = steps.rise[k] * rate;
            steps.gain[k] += added / (Math.sqrt(added + load) + root) * value;
        }
    }

    /** As if all targets had the mean load (Jensen). */
    @Override
    public double ceiling(double[] z, Workers workers) {
        double load = Sum.over(z.length, workers, (worker, from, to) -> {
            Sum sum = new Sum();
            for (int i = from; i < to; i++) {
                sum.add(z[i] * valuedWeight(i));
            }
            return sum.value();
        });
        double total = totalValue();
        // These products may leave the range of a double where the value does not.
        double mean = load / total;
        boolean exact = Math.min(load, mean) > 1e-100 && Math.max(load, mean) < Double.POSITIVE_INFINITY;
        return exact ? total * saturate(mean) : value(z, workers);
    }

    private double valuedWeight(int item) {
        double sum = Double.MIN_NORMAL; // more than underflow can take from the products
        for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
            sum += links.weight(link) * links.targetValue(links.target(link));
        }
        return sum;
    }

    @Override
    double[] toMultipliers(double[] multipliers) {
        if (saturation != Saturation.CAP) {
            // A little above 0, where a tangent is too steep to move.
            return blend(multipliers, 0.8, 0.02);
        }

        Arrays.setAll(multipliers, t -> multipliers[t] < 1 ? 0 : 1 - 0.5 / multipliers[t]);
        return multipliers;
    }

    @Override
    LinkFunction gainFunction() {
        return switch (saturation) {
            case SQRT -> new TangentFunction.Root(false);
            case LOG -> new TangentFunction.Logarithm(false);
            case CAP -> new CapFunction(false);
        };
    }

    @Override
    public Relaxation relax(double[] multipliers, Workers workers) {
        return switch (saturation) {
            case SQRT -> new TangentRelaxation(this, new TangentFunction.Root(true), multipliers, workers);
            case LOG -> new TangentRelaxation(this, new TangentFunction.Logarithm(true), multipliers, workers);
            case CAP -> new CapRelaxation(this, multipliers, workers);
        };
    }

    @Override
    Pooling pooling() {
        return switch (saturation) {
            case SQRT -> new Pooling.Root();
            case LOG -> new Pooling.Logarithm();
            case CAP -> new Pooling.Capped();
        };
    }

    @Override
    double offer(int link, double z) {
        return saturation == Saturation.CAP ? saturate(load(link, z)) : load(link, z);
    }

    @Override
    public boolean keepsWholeNumbers() {
        return saturation == Saturation.CAP && hasWholeWeights();
    }

    @Override
    public boolean isSmooth() {
        return saturation == Saturation.LOG;
    }
}
