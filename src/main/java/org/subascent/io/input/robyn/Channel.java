package org.subascent.io.input.robyn;

/** One paid channel's Hill curve, today's spend and range. */
record Channel(
        String name, double height, double scale, double shape, double offset, double current, double min, double max) {
    static final String NEGATIVE_COEF =
            "is negative, so spending on the channel lowers the response; set it to 0 to leave the channel unfunded";

    static Channel atMeanSpend(
            String name, double coef, double inflexion, double alpha, double meanCarryover, double meanSpend) {
        return new Channel(name, coef, inflexion, alpha, meanCarryover, meanSpend, 0, Double.POSITIVE_INFINITY);
    }

    Channel withRange(double today, double low, double up) {
        return new Channel(name, height, scale, shape, offset, today, low, up);
    }

    /** At a spend that includes the carry-over. */
    double response(double adstocked) {
        return height / (1 + Math.pow(scale / adstocked, shape));
    }
}
