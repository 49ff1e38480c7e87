package org.subascent.io.input.robyn;

import java.util.function.DoubleSupplier;

/**
 * One paid channel's Hill curve, today's spend and range.
 *
 * @param theta the rate of its geometric adstock, which throws if it has none; only a plan over periods asks for it
 */
record Channel(
        String name,
        double height,
        double scale,
        double shape,
        double offset,
        double current,
        double min,
        double max,
        DoubleSupplier theta) {
    static final String NEGATIVE_COEF =
            "is negative, so spending on the channel lowers the response; set it to 0 to leave the channel unfunded";

    static final String WEIBULL =
            "the model has Weibull adstock, but periods carry over a fixed share of the stock; fit it"
                    + " again with adstock = \"geometric\", or leave out --periods to plan one period at the mean carry-over";
    static final String THETA_TOO_HIGH = "must be below 1 to plan over periods";

    static Channel atMeanSpend(
            String name,
            double coef,
            double inflexion,
            double alpha,
            double meanCarryover,
            double meanSpend,
            DoubleSupplier theta) {
        return new Channel(name, coef, inflexion, alpha, meanCarryover, meanSpend, 0, Double.POSITIVE_INFINITY, theta);
    }

    Channel withRange(double today, double low, double up) {
        return new Channel(name, height, scale, shape, offset, today, low, up, theta);
    }

    Channel withThetaRead() {
        double read = theta.getAsDouble();
        return new Channel(name, height, scale, shape, offset, current, min, max, () -> read);
    }

    /** The stock before the first period that carries the mean carry-over into it. */
    double stock() {
        double kept = theta.getAsDouble();
        return kept > 0 ? offset / kept : 0;
    }

    /** At a spend that includes the carry-over. */
    double response(double adstocked) {
        return height / (1 + Math.pow(scale / adstocked, shape));
    }
}
