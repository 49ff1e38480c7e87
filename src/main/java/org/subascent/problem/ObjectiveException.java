package org.subascent.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The user's objective threw, returned something other than a finite number, or fell as an item rose. */
public final class ObjectiveException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int SHOWN = 20;

    private final double[] point;

    public ObjectiveException(String fault, double[] point, @Nullable Throwable cause) {
        super("the objective " + fault + " at x = " + describe(point), cause);
        this.point = point.clone();
    }

    /** The whole point; the message shortens a long one. */
    public double[] point() {
        return point.clone();
    }

    private static String describe(double[] point) {
        String start = Arrays.toString(Arrays.copyOf(point, Math.min(point.length, SHOWN)));
        return point.length <= SHOWN ? start : start + " and " + (point.length - SHOWN) + " more";
    }
}
