package org.subascent.search;

import org.subascent.backend.Fractions;
import org.subascent.backend.PrimalPasses;
import org.subascent.runtime.Tuning;

/**
 * Rounds the dual's fractional picks to a plan, in bands from the largest shares down. Near twins split one pick between
 * them, so an item is refused if those before it leave it less to gain than about the budget's price.
 */
final class PickRounding {
    private static final int BANDS = 8;

    private PickRounding() {}

    /** Starts from the lowest plan, and may leave budget unspent. */
    static PrimalPasses run(PrimalPasses plan, Fractions picks, double price) {
        plan.load(picks);
        for (int band = BANDS - 1; band >= 0 && plan.left() > 0; band--) {
            plan.proposePicks((double) band / BANDS);
            plan.commit(Tuning.LEAST_ROUNDED_RATIO * price);
        }
        return plan;
    }
}
