package org.subascent.ascent;

import java.util.Optional;
import org.subascent.model.Instance;

/** What the paper's theorems assume beyond a monotone submodular objective. */
public final class Assumptions {
    private Assumptions() {}

    /** Why the theorems do not hold for this run, if that can be seen. A black box's smoothness cannot. */
    public static Optional<String> broken(Instance instance, double epsilon) {
        if (epsilon >= 0.25) {
            return Optional.of("epsilon is not below 0.25");
        }
        boolean smooth = instance.outer().isSmooth();
        for (int i = 0; i < instance.size(); i++) {
            if (instance.low(i) < instance.ceiling(i)) {
                if (instance.lattice().increment(i) > 0) {
                    return Optional.of("an item has an increment");
                }
                smooth &= instance.curves().kinks(i).length == 0;
            }
        }
        return smooth ? Optional.empty() : Optional.of("the objective is not smooth");
    }
}
