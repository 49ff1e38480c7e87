package org.subascent.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.subascent.curve.Candidates;
import org.subascent.curve.Elementary;
import org.subascent.problem.Links;
import org.subascent.runtime.Workers;
import org.subascent.summary.LinkFunction;

/** {@code sum v (1 - prod (1 - w)^z)}: a link's rate is {@code -ln(1 - w)}. */
final class CoverageModel extends HitModel {
    /** Every link's rate, and each item's highest. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Rates(double[] byLink, double[] highest) {}

    private final int itemCount;
    /** A solve on a device reads few rates on the host, and never fills this. Threads may race to read it. */
    private @Nullable Rates rates;

    CoverageModel(Links links, int itemCount) {
        super(links);
        this.itemCount = itemCount;
    }

    @Override
    double[] rates(Workers workers) {
        prepareForScans(workers);
        return Objects.requireNonNull(rates).byLink();
    }

    @Override
    public synchronized void prepareForScans(Workers workers) {
        if (rates == null) {
            double[] byLink = new double[links.size()];
            double[] highest = new double[itemCount];
            workers.run(itemCount, (worker, from, to) -> {
                for (int i = from; i < to; i++) {
                    highest[i] = fill(byLink, i);
                }
            });
            rates = new Rates(byLink, highest);
        }
    }

    private double fill(double[] byLink, int item) {
        double highest = 0;
        for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
            byLink[link] = -Elementary.log1p(-links.weight(link));
            highest = Math.max(byLink[link], highest);
        }
        return highest;
    }

    @Override
    public double leastRetained(int item, double rise) {
        Rates known = rates;
        if (known == null) {
            return 0;
        }
        double load = known.highest()[item] * rise;
        return load > 0 ? saturate(load) / load : 1;
    }

    @Override
    LinkFunction gainFunction() {
        return new TangentFunction.Exponential(false);
    }

    @Override
    public Relaxation relax(double[] multipliers, Workers workers) {
        return new CoverageRelaxation(this, multipliers, workers);
    }

    @Override
    public double rate(int link) {
        Rates known = rates;
        return known == null ? -Elementary.log1p(-links.weight(link)) : known.byLink()[link];
    }

    @Override
    double stored(int link) {
        Rates known = rates;
        return known == null ? links.weight(link) : known.byLink()[link];
    }

    @Override
    double gain(int item, double z, double change, double[] sums) {
        double sum = 0;
        for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
            sum += Elementary.covered(change * rate(link)) * statisticIn(sums, links.target(link));
        }
        return sum;
    }

    @Override
    void addGains(int firstLink, int count, double z, Candidates steps) {
        for (int j = 0; j < count; j++) {
            steps.rate[j] = rate(firstLink + j);
        }
        for (int k = 0; k < steps.count; k++) {
            double rise = steps.rise[k];
            double sum = steps.gain[k];
            for (int j = 0; rise > 0 && j < count; j++) {
                sum += steps.load[j] * Elementary.covered(steps.rate[j] * rise);
            }
            steps.gain[k] = sum;
        }
    }
}
