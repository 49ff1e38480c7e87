package org.subascent.solver;

/**
 * How a plan stands to one constraint.
 *
 * @param used the sum of use times amount over the constraint's items
 * @param min the least allowed at the result's budget, shares included; 0 for none
 * @param max the most allowed at the result's budget, shares included; infinite for none
 * @param binds whether the min or the max holds the plan back
 * @param price the value of loosening by one unit the limit that binds: 0 or more, and an estimate, not a proof
 */
public record ConstraintUse(String name, double used, double min, double max, boolean binds, double price) {}
