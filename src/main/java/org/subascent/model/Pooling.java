package org.subascent.model;

import org.subascent.curve.Elementary;

/**
 * How the offers of several links pool at one target, for a {@link LinkGainTable}. A <i>statistic</i> is a pool of offers,
 * and 0 is the pool of none. Pooling is associative and commutative.
 */
abstract class Pooling {
    /** The statistic of two offers or statistics together. */
    abstract double join(double statistic, double offer);

    /** What a target of value 1 gains from a further offer. */
    abstract double gain(double statistic, double offer);

    /** Adds to each slot's score the weight times the change in its offer's gain, as a target's statistic changes. */
    void rescore(
            double weight, double from, double to, int start, int end, int[] choice, double[] offer, double[] score) {
        for (int slot = start; slot < end; slot++) {
            score[choice[slot]] += weight * (gain(to, offer[slot]) - gain(from, offer[slot]));
        }
    }

    /** About how many operations that takes for one slot. */
    abstract int work();

    /** Offers are independent chances of a hit. */
    static final class Chance extends Pooling {
        @Override
        double join(double statistic, double offer) {
            return statistic + (1 - statistic) * offer;
        }

        @Override
        double gain(double statistic, double offer) {
            return (1 - statistic) * offer;
        }

        @Override
        void rescore(
                double weight,
                double from,
                double to,
                int start,
                int end,
                int[] choice,
                double[] offer,
                double[] score) {
            double change = weight * (from - to);
            for (int slot = start; slot < end; slot++) {
                score[choice[slot]] += change * offer[slot];
            }
        }

        @Override
        int work() {
            return 1;
        }
    }

    /** The best offer counts. */
    static final class Best extends Pooling {
        @Override
        double join(double statistic, double offer) {
            return statistic > offer ? statistic : offer;
        }

        @Override
        double gain(double statistic, double offer) {
            return FacilityModel.positive(offer - statistic);
        }

        @Override
        int work() {
            return 2;
        }
    }

    /** Offers add up to at most 1. */
    static final class Capped extends Pooling {
        @Override
        double join(double statistic, double offer) {
            return statistic + offer < 1 ? statistic + offer : 1;
        }

        @Override
        double gain(double statistic, double offer) {
            return offer - FacilityModel.positive(offer - (1 - statistic));
        }

        @Override
        int work() {
            return 2;
        }
    }

    /** The root of the offers' sum counts. */
    static final class Root extends Pooling {
        @Override
        double join(double statistic, double offer) {
            return statistic + offer;
        }

        @Override
        double gain(double statistic, double offer) {
            return Math.sqrt(statistic + offer) - Math.sqrt(statistic);
        }

        @Override
        int work() {
            return 8;
        }
    }

    /** The logarithm of 1 plus the offers' sum counts. */
    static final class Logarithm extends Pooling {
        @Override
        double join(double statistic, double offer) {
            return statistic + offer;
        }

        @Override
        double gain(double statistic, double offer) {
            return Elementary.log1p(offer / (1 + statistic));
        }

        @Override
        int work() {
            return 20;
        }
    }
}
