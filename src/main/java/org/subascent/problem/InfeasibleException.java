package org.subascent.problem;

import java.util.List;

/**
 * There is no plan to return: the minima cost more than the budget, constraints conflict, a target value is out of
 * reach, or the search found no plan that meets every constraint. Only in the last case may one still exist.
 */
public final class InfeasibleException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final double shortfall;
    private final boolean unproven;
    private final String[] conflict;

    public InfeasibleException(String message, double shortfall) {
        this(message, shortfall, false, List.of());
    }

    private InfeasibleException(String message, double shortfall, boolean unproven, List<String> conflict) {
        super(message);
        this.shortfall = shortfall;
        this.unproven = unproven;
        this.conflict = conflict.toArray(String[]::new);
    }

    /** These constraints are proven not to hold together, within the budget and the items' own limits. */
    public static InfeasibleException ofConflict(String message, List<String> constraints) {
        return new InfeasibleException(message, 0, false, constraints);
    }

    /** No plan was found, and nothing is proven. The nearest one misses these constraints. */
    public static InfeasibleException ofNoPlanFound(String message, List<String> constraints) {
        return new InfeasibleException(message, 0, true, constraints);
    }

    /** How much budget, or for a target how much value, is missing; 0 where constraints are at fault. */
    public double shortfall() {
        return shortfall;
    }

    /** Whether it is proven that no plan exists. If not, a longer time limit may find one. */
    public boolean isProven() {
        return !unproven;
    }

    /**
     * The names of a small set of constraints that conflict or, without a proof, of those that the nearest plan
     * misses. Empty where no constraint is at fault. The message gives their numbers.
     */
    public List<String> constraints() {
        return List.of(conflict);
    }
}
