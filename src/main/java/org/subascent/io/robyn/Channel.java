package org.subascent.io.robyn;

/** One paid channel's Hill curve, today's spend and range. */
record Channel(
        String name, double height, double scale, double shape, double offset, double current, double min, double max) {
    /** From a model's row of hyperparameters and the channel's row of aggregated results, at its mean spend. */
    static Channel of(ExportTable.Row fit, ExportTable.Row aggregated) {
        String name = aggregated.text("rn");
        String inflexion = name + "_inflexion";
        if (!fit.hasColumn(inflexion) && fit.hasColumn(name + "_gammas")) {
            throw fit.table()
                    .fault("has no column " + inflexion + ", so it comes from an older Robyn, and the gammas alone"
                            + " do not fix the curve; export the model again with a current Robyn, or add that column for each"
                            + " channel: the adstocked spend at which it gives half of its coef");
        }
        return new Channel(
                name,
                aggregated.amount("coef"),
                fit.positive(inflexion),
                fit.positive(name + "_alphas"),
                aggregated.amount("mean_carryover"),
                aggregated.amount("mean_spend"),
                0,
                Double.POSITIVE_INFINITY);
    }

    /** With today's spend and the range that Robyn's allocator used. */
    Channel asAllocated(ExportTable.Row allocation) {
        double low = allocation.amount("constr_low_abs");
        double up = allocation.amount("constr_up_abs");
        if (low > up) {
            throw allocation.fault("constr_low_abs", "is above constr_up_abs");
        }
        return new Channel(name, height, scale, shape, offset, allocation.amount("initSpendUnit"), low, up);
    }

    double currentResponse() {
        return height / (1 + Math.pow(scale / (current + offset), shape));
    }
}
