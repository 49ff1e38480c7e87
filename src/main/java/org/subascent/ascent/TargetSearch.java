package org.subascent.ascent;

import org.subascent.model.Instance;
import org.subascent.model.Plan;

/** The paper's target-value search, by bisection to the last bit, which needs no smoothness constant. */
final class TargetSearch {
    private TargetSearch() {}

    /** The least allowed amount at which the item gains this much, given that it does so at its highest. */
    static double leastReaching(Plan plan, int item, double gain) {
        if (gain <= 0) {
            return plan.x(item);
        }
        Instance instance = plan.instance();
        double reaching = instance.high(item);
        double tried = plan.x(item);
        // Doubles of one sign are ordered as their bits are.
        long below = Double.doubleToLongBits(tried + 0.0);
        long above = Double.doubleToLongBits(reaching);
        while (above - below > 1) {
            long middle = (below + above) >>> 1;
            double amount = Math.min(reaching, instance.lattice().up(item, Double.longBitsToDouble(middle)));
            if (amount == reaching || (amount > tried && plan.gain(item, amount) >= gain)) {
                above = middle;
                reaching = amount;
            } else {
                below = middle;
                tried = amount;
            }
        }
        return reaching;
    }
}
