package org.subascent.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.subascent.curve.Candidates;
import org.subascent.problem.Links;
import org.subascent.runtime.Workers;

/** {@code sum v max(w z)}. A target's statistic is the best that any item offers it. */
final class FacilityModel extends LinkModel {
    /** Finds who takes over when an item is lowered, which a solve on a device never does on the host. */
    private volatile @Nullable LinksByTarget suppliers;

    FacilityModel(Links links) {
        super(links);
    }

    @Override
    public void prepareForPasses(Workers workers) {
        suppliers(workers);
    }

    /** Threads that race here make the same index. */
    private LinksByTarget suppliers(Workers workers) {
        LinksByTarget known = suppliers;
        if (known == null) {
            known = new LinksByTarget(links, links.targetCount(), workers);
            suppliers = known;
        }
        return known;
    }

    /** As if every target had the best offer of all. */
    @Override
    public double ceiling(double[] z, Workers workers) {
        double best = 0;
        for (int i = 0; i < z.length; i++) {
            best = Math.max(best, z[i] * heaviest(i));
        }
        return best * totalValue();
    }

    private double heaviest(int item) {
        double heaviest = 0;
        for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
            heaviest = links.weight(link) > heaviest ? links.weight(link) : heaviest;
        }
        return heaviest;
    }

    @Override
    public double value(double[] z) {
        double[] best = new double[links.targetCount()];
        for (int i = 0; i < z.length; i++) {
            for (int link = links.start(i), end = links.start(i + 1); z[i] > 0 && link < end; link++) {
                best[links.target(link)] = Math.max(best[links.target(link)], links.weight(link) * z[i]);
            }
        }
        return valueOf(best);
    }

    @Override
    public double value(State unmoved, Workers workers) {
        return valueOf(((Offers) unmoved).best);
    }

    private double valueOf(double[] best) {
        Sum sum = new Sum();
        for (int t = 0; t < best.length; t++) {
            sum.add(links.targetValue(t) * best[t]);
        }
        return sum.value();
    }

    @Override
    public State start(double[] z, Workers workers) {
        int targets = links.targetCount();
        State state = new Offers(new double[z.length], new double[targets], new double[targets]);
        for (int i = 0; i < z.length; i++) {
            if (z[i] != 0) {
                state.move(i, z[i]);
            }
        }
        return state;
    }

    @Override
    public double[] multipliersAt(double[] z, Workers workers) {
        return multipliersAt(start(z, workers), workers);
    }

    @Override
    public double[] multipliersAt(State unmoved, Workers workers) {
        Offers offers = (Offers) unmoved;
        double[] multipliers = new double[offers.best.length];
        Arrays.setAll(multipliers, t -> (offers.best[t] + offers.second[t]) / 2);
        return multipliers;
    }

    @Override
    public Relaxation relax(double[] multipliers, Workers workers) {
        return new FacilityRelaxation(this, multipliers, workers);
    }

    @Override
    Pooling pooling() {
        return new Pooling.Best();
    }

    @Override
    public boolean concaveAlong(int item) {
        return false;
    }

    @Override
    public double leastRetained(int item, double rise) {
        return 1;
    }

    @Override
    public boolean keepsWholeNumbers() {
        return hasWholeWeights();
    }

    /** Adds {@code sum_j weight[j] * max(rate[j] * rise - load[j], 0)} to each step's gain. Spoils the run's arrays. */
    static void addExcesses(int count, Candidates steps) {
        int kept = LinkRelaxation.keep(LinkRelaxation.passing(count, steps), steps);
        for (int k = 0; k < steps.count; k++) {
            double sum = steps.gain[k];
            for (int j = 0; j < kept; j++) {
                sum += steps.weight[j] * LinkRelaxation.positive(steps.rate[j] * steps.rise[k] - steps.load[j]);
            }
            steps.gain[k] = sum;
        }
    }

    private final class Offers extends State {
        private final double[] best;
        private final double[] second;

        Offers(double[] z, double[] best, double[] second) {
            super(z);
            this.best = best;
            this.second = second;
        }

        @Override
        public double gain(int item, double response) {
            double sum = 0;
            boolean lowering = response < z[item];
            for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
                int t = links.target(link);
                double offer = links.weight(link) * response;
                if (offer > best[t]) {
                    sum += links.targetValue(t) * (offer - best[t]);
                } else if (lowering && links.weight(link) * z[item] == best[t]) {
                    sum += links.targetValue(t) * (Math.max(offer, second[t]) - best[t]);
                }
            }
            return sum;
        }

        @Override
        public void prefetch(int item, boolean lowering) {
            FacilityModel.this.prefetch(best, 1, item);
        }

        @Override
        public void gains(int item, double base, Candidates steps) {
            Arrays.fill(steps.gain, 0, steps.count, 0);
            for (int from = links.start(item), end = links.start(item + 1); from < end; from += Candidates.RUN) {
                int count = Math.min(Candidates.RUN, end - from);
                for (int j = 0; j < count; j++) {
                    int t = links.target(from + j);
                    double weight = links.weight(from + j);
                    double others = base < z[item] && weight * z[item] == best[t] ? second[t] : best[t];
                    steps.load[j] = LinkRelaxation.positive(others - weight * base);
                    steps.weight[j] = links.targetValue(t);
                    steps.rate[j] = weight;
                }
                addExcesses(count, steps);
            }
        }

        @Override
        void move(int item, double response) {
            double old = z[item];
            z[item] = response;
            for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
                int t = links.target(link);
                double was = links.weight(link) * old;
                double offer = links.weight(link) * response;
                if (was == best[t] && offer >= second[t]) {
                    best[t] = offer;
                } else if (offer >= was) {
                    consider(t, offer);
                } else if (was >= second[t]) {
                    recount(t);
                }
            }
        }

        private void recount(int target) {
            LinksByTarget suppliers = suppliers(Workers.ALONE);
            best[target] = 0;
            second[target] = 0;
            for (int slot = suppliers.start(target), end = suppliers.start(target + 1); slot < end; slot++) {
                double response = z[suppliers.item(slot)];
                if (response > 0) {
                    consider(target, links.weight(suppliers.link(slot)) * response);
                }
            }
        }

        private void consider(int target, double offer) {
            if (offer > second[target]) {
                second[target] = Math.min(offer, best[target]);
                best[target] = Math.max(offer, best[target]);
            }
        }

        @Override
        State copy() {
            return new Offers(z.clone(), best.clone(), second.clone());
        }
    }

    @Override
    public boolean isSmooth() {
        return false;
    }
}
