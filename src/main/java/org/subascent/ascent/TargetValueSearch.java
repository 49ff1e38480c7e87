package org.subascent.ascent;

import org.subascent.model.Instance;
import org.subascent.model.Plan;

/**
 * Algorithm 6, One Coordinate Getting Target Value, which proves Proposition 5.1. The paper bisects down to epsilon and
 * then interpolates, with a smoothness constant that users do not know. This bisects to the last bit instead.
 */
final class TargetValueSearch {
    private TargetValueSearch() {}

    /** The least allowed amount of item i that gains v over x, or its highest if none does. */
    static double run(Plan x, int i, double v) {
        if (v <= 0) {
            return x.x(i);
        }
        Instance instance = x.instance();
        // Line 1. Doubles of one sign are ordered as their bits are, so halving the bits takes at most 64 turns.
        double a = x.x(i);
        double b = instance.high(i);
        long bitsOfA = Double.doubleToLongBits(a + 0.0);
        long bitsOfB = Double.doubleToLongBits(b);
        while (bitsOfB - bitsOfA > 1) { // Line 2
            long middle = (bitsOfA + bitsOfB) >>> 1; // Line 3
            double m = Math.min(b, instance.lattice().up(i, Double.longBitsToDouble(middle)));
            if (m == b || (m > a && x.gain(i, m) >= v)) { // Line 4
                bitsOfB = middle;
                b = m;
            } else { // Line 5
                bitsOfA = middle;
                a = m;
            }
        }
        return b;
    }
}
