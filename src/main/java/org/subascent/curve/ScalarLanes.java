package org.subascent.curve;

/** One number at a time: runs on every JVM. */
public final class ScalarLanes implements Lanes {
    @Override
    public void log(double[] values, int count) {
        for (int k = 0; k < count; k++) {
            values[k] = Elementary.log(values[k]);
        }
    }

    @Override
    public void exp(double[] values, double shift, double factor, double[] out, int count) {
        for (int k = 0; k < count; k++) {
            out[k] = Elementary.exp((values[k] + shift) * factor);
        }
    }

    @Override
    public void addCovered(
            double[] weight, double[] rate, double[] straight, int terms, double[] rise, double[] out, int count) {
        for (int k = 0; k < count; k++) {
            double sum = out[k];
            double fall = -rise[k];
            for (int j = 0; j < terms; j++) {
                double whole = fall * rate[j];
                double past = whole + straight[j];
                sum -= (past < 0 ? Elementary.expm1(past) - straight[j] : whole) * weight[j];
            }
            out[k] = sum;
        }
    }

    @Override
    public void addRoots(
            double[] weight, double[] rate, double[] load, int terms, double[] rise, double[] out, int count) {
        for (int j = 0; j < terms; j++) {
            double root = Math.sqrt(load[j]) + Double.MIN_NORMAL;
            for (int k = 0; k < count; k++) {
                double added = rise[k] * rate[j];
                out[k] += added / (Math.sqrt(added + load[j]) + root) * weight[j];
            }
        }
    }
}
