package org.subascent.backend;

/** A few amounts per item, among which the search for a bound lets each item choose. */
public final class Menus {
    /** Item i has the slots from {@code i * SLOTS} on, of which the first {@code count[i]} are in use. */
    public static final int SLOTS = 8;

    public final byte[] count;
    public final double[] x;
    public final double[] response;
    /** What {@link Backend#sweep} fills in. */
    public final double[] share;
    /** Rises whenever the points change, so that a device knows when to fetch them again. */
    public int version;

    public Menus(int itemCount) {
        count = new byte[itemCount];
        x = new double[Math.multiplyExact(itemCount, SLOTS)];
        response = new double[x.length];
        share = new double[x.length];
    }
}
