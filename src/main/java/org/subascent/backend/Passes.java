package org.subascent.backend;

/** What the passes over a plan and over the dual share: prices on constraints beside the budget. */
public interface Passes {
    /**
     * From now on an item also pays {@code sum_k prices[k] * use(item, k)} per unit, so the passes maximize the value
     * less these charges. A price may be negative, as that of a floor is.
     */
    void charge(Usage usage, double[] prices);

    /** How much of each constraint the plan, or the dual's picks, use. */
    double[] use(Usage usage);
}
