package org.subascent.curve;

import java.util.Arrays;

/** One thread's scratch space for the steps that one item could take, shortest first. */
public final class Candidates {
    /** How many links are gathered at a time: one for each bit of a mask. */
    public static final int RUN = Long.SIZE;

    public int count;
    /** Where each step ends. */
    public double[] to = new double[32];
    /** How much each step raises the item's response. */
    public double[] rise = new double[to.length];
    /** How much each step raises the objective. */
    public double[] gain = new double[to.length];

    /** Room to gather a run of links. */
    public final double[] weight = new double[RUN];

    public final double[] rate = new double[weight.length];
    public final double[] load = new double[weight.length];

    double[] logs = new double[to.length];

    public void add(double destination) {
        // One entry stays free for the point that the steps start from.
        if (count + 1 == to.length) {
            to = Arrays.copyOf(to, 2 * to.length);
            rise = Arrays.copyOf(rise, to.length);
            gain = new double[to.length];
            logs = new double[to.length];
        }
        to[count++] = destination;
    }
}
