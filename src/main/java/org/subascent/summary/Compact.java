package org.subascent.summary;

/**
 * Numbers of 0 or more in 32 bits: the upper half of a double. A gather's speed is set by how much of its array fits the
 * cache, so link passes read these. They keep six digits and, unlike floats, the whole range, so they need no units.
 */
public final class Compact {
    /** A compact number differs from the exact one by less than this share. */
    public static final double ERROR = 0x1p-20;

    private Compact() {}

    public static int down(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> Integer.SIZE);
    }

    public static int up(double value) {
        return (int) ((Double.doubleToRawLongBits(value) + 0xFFFF_FFFFL) >>> Integer.SIZE);
    }

    public static double expand(int compact) {
        return Double.longBitsToDouble((long) compact << Integer.SIZE);
    }
}
