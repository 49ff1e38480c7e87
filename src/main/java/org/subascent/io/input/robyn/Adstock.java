package org.subascent.io.input.robyn;

import java.util.Arrays;
import java.util.stream.IntStream;

/** How Robyn spreads a period's spend over that period and the later ones. */
final class Adstock {
    // By lag, from 0.
    private final double[] weights;

    private Adstock(double[] weights) {
        this.weights = weights;
    }

    static Adstock geometric(int periods, double theta) {
        return new Adstock(IntStream.range(0, periods)
                .mapToDouble(lag -> Math.pow(theta, lag))
                .toArray());
    }

    /** Each lag keeps, of the weight before it, the share that survives a Weibull distribution. */
    static Adstock weibullCdf(int periods, double shape, double scale) {
        double[] weights = immediate(periods);
        for (int lag = 1; lag < periods && shape > 0 && scale > 0; lag++) {
            weights[lag] = weights[lag - 1] * Math.exp(-Math.pow(lag / inPeriods(scale, periods), shape));
        }
        return new Adstock(weights);
    }

    /** The Weibull density at 1, 2, 3 and so on, stretched to run from 0 to 1. */
    static Adstock weibullPdf(int periods, double shape, double scale) {
        double[] density = IntStream.rangeClosed(1, periods)
                .mapToDouble(period -> period / inPeriods(scale, periods))
                .map(r -> Math.pow(r, shape - 1) * Math.exp(-Math.pow(r, shape)))
                .toArray();
        double least = Arrays.stream(density).min().orElse(0);
        double range = Arrays.stream(density).max().orElse(0) - least;
        return new Adstock(
                shape > 0 && scale > 0 && range > 0
                        ? Arrays.stream(density)
                                .map(value -> (value - least) / range)
                                .toArray()
                        : immediate(periods));
    }

    /** The share of a spend that acts in its own period. */
    double immediateShare() {
        return weights[0];
    }

    double[] apply(double[] spend) {
        double[] adstocked = new double[spend.length];
        for (int period = 0; period < spend.length; period++) {
            for (int lag = 0; lag <= period; lag++) {
                adstocked[period] += weights[lag] * spend[period - lag];
            }
        }
        return adstocked;
    }

    /** Robyn gives the scale as a quantile of the periods' numbers. */
    private static double inPeriods(double scale, int periods) {
        return Math.rint(1 + scale * (periods - 1));
    }

    private static double[] immediate(int periods) {
        double[] weights = new double[periods];
        weights[0] = 1;
        return weights;
    }
}
