package org.subascent.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.subascent.curve.Candidates;
import org.subascent.problem.Links;
import org.subascent.runtime.Workers;
import org.subascent.summary.Compact;
import org.subascent.summary.Levels;
import org.subascent.summary.Summaries;

/** {@code sum v max(w z)}. A target's statistic is the best that any item offers it. */
final class FacilityModel extends LinkModel {
    /** Finds who takes over when an item is lowered, which a solve on a device never does on the host. */
    private volatile @Nullable LinksByTarget suppliers;

    FacilityModel(Links links) {
        super(links);
    }

    @Override
    public void prepareForSummaries(Workers workers) {
        super.prepareForSummaries(workers);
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
        State state = new Offers(new double[z.length], new double[targets], new double[targets], new int[targets]);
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
        // The relaxation spreads its picks more evenly than a plan, so it starts a little towards the mean.
        double mean = Sum.of(offers.best) / Math.max(1, multipliers.length);
        Arrays.setAll(multipliers, t -> (offers.best[t] + offers.second[t] + mean / 2) / 3);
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

    /** {@code max(x, 0)}, without a branch that could not be predicted. */
    static double positive(double x) {
        return 0.5 * (x + Math.abs(x));
    }

    private final class Offers extends State implements Levels {
        private final double[] best;
        private final double[] second;
        private final int[] levels;

        Offers(double[] z, double[] best, double[] second, int[] levels) {
            super(z);
            this.best = best;
            this.second = second;
            this.levels = levels;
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
        public void gains(Summaries rows, boolean bounds) {
            rows.weigh(packed(Workers.ALONE), this, new ExcessFunction(), bounds);
        }

        @Override
        public int[] compact() {
            return levels;
        }

        /** The level is by how much the item's offer at its base is behind: exactly, where that offer may be the best. */
        @Override
        public void correct(int item, double base, int firstLink, double[] level, int from, int to) {
            for (int k = from, link = firstLink; z[item] > 0 && k < to; k++, link++) {
                boolean mayLead = Compact.expand(Compact.up(links.weight(link) * z[item])) == level[k];
                level[k] = Math.max(0, (mayLead ? others(item, link, base) : level[k]) - links.weight(link) * base);
            }
        }

        /** The best offer to the link's target, but for the item's own if it is lowered to this base. */
        private double others(int item, int link, double base) {
            int t = links.target(link);
            return base < z[item] && links.weight(link) * z[item] == best[t] ? second[t] : best[t];
        }

        @Override
        public void gains(int item, double base, Candidates steps) {
            Arrays.fill(steps.gain, 0, steps.count, 0);
            for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
                double behind = Math.max(0, others(item, link, base) - links.weight(link) * base);
                double value = links.targetValue(links.target(link));
                for (int k = 0; k < steps.count; k++) {
                    steps.gain[k] += value * positive(links.weight(link) * steps.rise[k] - behind);
                }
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
                levels[t] = Compact.up(best[t]);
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
            return new Offers(z.clone(), best.clone(), second.clone(), levels.clone());
        }
    }

    @Override
    public boolean isSmooth() {
        return false;
    }
}
