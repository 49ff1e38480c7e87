package org.subascent.model;

import java.util.Arrays;
import org.subascent.curve.Candidates;
import org.subascent.problem.Links;

/** {@code sum v max(w z)}. A target's level is the best that any item offers it. */
final class FacilityModel extends LinkModel {
    // The links again, target by target, to find who takes over when an item is lowered.
    private final int[] firstSupplier;
    private final int[] supplier;
    private final double[] supplierWeight;

    FacilityModel(Links links) {
        super(links);
        firstSupplier = new int[links.targetCount() + 1];
        for (int link = 0; link < links.size(); link++) {
            firstSupplier[links.target(link) + 1]++;
        }
        for (int t = 0; t < links.targetCount(); t++) {
            firstSupplier[t + 1] += firstSupplier[t];
        }
        supplier = new int[links.size()];
        supplierWeight = new double[links.size()];
        int[] next = firstSupplier.clone();
        for (int i = 0; links.start(i) < links.size(); i++) {
            for (int link = links.start(i), end = links.start(i + 1); link < end; link++) {
                int slot = next[links.target(link)]++;
                supplier[slot] = i;
                supplierWeight[slot] = links.weight(link);
            }
        }
    }

    @Override
    public double value(double[] z) {
        double[] best = new double[links.targetCount()];
        for (int i = 0; i < z.length; i++) {
            for (int link = links.start(i), end = links.start(i + 1); z[i] > 0 && link < end; link++) {
                best[links.target(link)] = Math.max(best[links.target(link)], links.weight(link) * z[i]);
            }
        }
        Sum sum = new Sum();
        for (int t = 0; t < best.length; t++) {
            sum.add(links.targetValue(t) * best[t]);
        }
        return sum.value();
    }

    @Override
    public State start(double[] z) {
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
    public Relaxation relax(State at) {
        Offers offers = (Offers) at;
        return new FacilityRelaxation(this, offers.best, offers.second);
    }

    @Override
    public boolean concaveAlong(int item) {
        return false;
    }

    @Override
    public boolean keepsWholeNumbers() {
        return hasWholeWeights();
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
        public void gains(int item, Candidates steps) {
            Arrays.fill(steps.gain, 0, steps.count, 0);
            for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
                int t = links.target(link);
                double weight = links.weight(link);
                double behind = best[t] - weight * z[item];
                for (int k = steps.count - 1; k >= 0 && weight * steps.rise[k] > behind; k--) {
                    steps.gain[k] += links.targetValue(t) * (weight * steps.rise[k] - behind);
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
            }
        }

        private void recount(int target) {
            best[target] = 0;
            second[target] = 0;
            for (int slot = firstSupplier[target]; slot < firstSupplier[target + 1]; slot++) {
                consider(target, supplierWeight[slot] * z[supplier[slot]]);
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

        @Override
        public double[] levels() {
            return best;
        }
    }
}
