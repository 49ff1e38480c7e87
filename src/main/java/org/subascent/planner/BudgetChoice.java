package org.subascent.planner;

import java.util.OptionalDouble;
import org.subascent.solver.Result;
import org.subascent.solver.Status;

/** A budget that the planner chose, and the plan for it. Immutable. */
public final class BudgetChoice {
    private final Result result;
    private final double upperBound;
    private final Status status;
    private final OptionalDouble budgetLowerBound;
    private final Effort effort;

    BudgetChoice(Result result, Status status, OptionalDouble budgetLowerBound, Effort effort) {
        this(result, result.upperBound(), status, budgetLowerBound, effort);
    }

    BudgetChoice(Result result, double upperBound, Status status, OptionalDouble budgetLowerBound, Effort effort) {
        this.result = result;
        this.upperBound = upperBound;
        this.status = status;
        this.budgetLowerBound = budgetLowerBound;
        this.effort = effort;
    }

    public double budget() {
        return result.budget();
    }

    /** The solve at {@link #budget()}, for which its bound is proven. Its status and time are that one solve's. */
    public Result result() {
        return result;
    }

    /**
     * Proven. For a least average return, no plan that has that return, at any budget up to the cap, is worth more.
     * Otherwise it is the result's own bound, for {@link #budget()}.
     */
    public double upperBound() {
        return upperBound;
    }

    /** {@code (upperBound - value) / upperBound}, or 0 when they are equal. */
    public double gap() {
        return upperBound == result.value() ? 0 : (upperBound - result.value()) / Math.abs(upperBound);
    }

    /** Why the whole search ended. For a target, optimal says that the budget too is proven within the gap. */
    public Status status() {
        return status;
    }

    /** For a target, proven: no smaller budget reaches it. */
    public OptionalDouble budgetLowerBound() {
        return budgetLowerBound;
    }

    public Effort effort() {
        return effort;
    }
}
