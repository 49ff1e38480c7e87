package org.subascent.model;

/** Makes a feasible plan of any amounts. */
public final class Repair {
    private Repair() {}

    /** Cuts each amount back into its range, and then all by one factor if they cost too much. */
    public static double[] fit(Instance instance, double[] x) {
        double[] fitted = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            fitted[i] = instance.allowed(i, x[i]);
        }
        if (!instance.fits(fitted)) {
            double[] low = instance.box().low();
            double kept = instance.freeBudget() / (instance.spend(fitted) - instance.spend(low));
            for (int i = 0; i < x.length; i++) {
                fitted[i] = instance.allowed(i, low[i] + kept * (fitted[i] - low[i]));
            }
        }
        return fitted;
    }
}
