package org.subascent.backend.aparapi;

import com.aparapi.Range;

/** One instance of the user's kernel, which stands at one plan at a time. */
public interface UserKernel {
    double value(double[] x);

    /** Stands at these amounts, and keeps the array. */
    void standAt(double[] x);

    void move(int item, double to);

    /** One gain, in Java. */
    double gain(int item, double to);

    /** Fills in the first {@code count} gains, and says whether OpenCL computed them. */
    boolean launch(Range range, int count, int[] items, double[] amounts, double[] gains);

    /** How long the last launch took by Aparapi's clock, transfers included and translation not. */
    double lastLaunchSeconds();

    /** Releases what launches hold on the device. */
    void dispose();
}
