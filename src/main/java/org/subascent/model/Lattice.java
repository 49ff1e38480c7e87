package org.subascent.model;

import org.subascent.problem.Items;

/** The amounts that items with an increment may take. For other items every amount is allowed. */
public final class Lattice {
    private static final double ROUNDING = 4 * Math.ulp(1.0);
    /** From this many increments on, {@link #ROUNDING} is half an increment or more. */
    private static final double MOST_COUNTED = 0x1p49;

    // An increment is units / per, with per a power of ten, so that three times 0.3 is exactly 0.9.
    private final double[] units;
    private final double[] per;

    Lattice(Items items) {
        boolean any = false;
        for (int i = 0; i < items.size(); i++) {
            any |= items.increment(i) > 0;
        }
        units = new double[any ? items.size() : 0];
        per = new double[units.length];
        for (int i = 0; i < units.length; i++) {
            double increment = items.increment(i);
            units[i] = increment;
            per[i] = 1;
            for (double ten = 1e12; ten >= 1; ten /= 10) {
                if (Math.rint(increment * ten) / ten == increment) {
                    units[i] = Math.rint(increment * ten);
                    per[i] = ten;
                }
            }
        }
    }

    /** Whether no item has an increment. */
    public boolean isEmpty() {
        return units.length == 0;
    }

    /** 0 if the item may take any amount. */
    public double increment(int item) {
        return units.length == 0 ? 0 : units[item] / per[item];
    }

    /** The increment's numerator, for a device to find the same multiples. */
    public double units(int item) {
        return units.length == 0 ? 0 : units[item];
    }

    /** The increment's denominator. */
    public double per(int item) {
        return per.length == 0 ? 1 : per[item];
    }

    /** The highest allowed amount up to x, give or take rounding. */
    public double down(int item, double x) {
        double increment = increment(item);
        return isCountable(x, increment)
                ? multiple(item, Math.floor(x / increment * (1 + ROUNDING)))
                : nearest(x, increment);
    }

    /** The lowest allowed amount from x on, give or take rounding. */
    public double up(int item, double x) {
        double increment = increment(item);
        return isCountable(x, increment)
                ? multiple(item, Math.ceil(x / increment * (1 - ROUNDING)))
                : nearest(x, increment);
    }

    /** The lowest allowed amount that is not below x by even a bit, as passing a threshold needs. */
    public double past(int item, double x) {
        double up = up(item, x);
        while (up < x) {
            up = next(item, up);
        }
        return up;
    }

    /** The allowed amount after this one. */
    public double next(int item, double allowed) {
        return Math.max(Math.nextUp(allowed), up(item, allowed + 0.75 * increment(item)));
    }

    private static boolean isCountable(double x, double increment) {
        return increment > 0 && x < MOST_COUNTED * increment;
    }

    private static double nearest(double x, double increment) {
        return increment == 0 || Double.isInfinite(x) ? x : x - Math.IEEEremainder(x, increment);
    }

    private double multiple(int item, double count) {
        return count * units[item] / per[item];
    }
}
