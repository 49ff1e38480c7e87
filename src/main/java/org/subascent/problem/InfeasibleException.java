package org.subascent.problem;

/** No plan meets the constraints: the minima cost more than the budget, or a target value is out of reach. */
public final class InfeasibleException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final double shortfall;

    public InfeasibleException(String message, double shortfall) {
        super(message);
        this.shortfall = shortfall;
    }

    /** How much budget, or for a target how much value, is missing. */
    public double shortfall() {
        return shortfall;
    }
}
