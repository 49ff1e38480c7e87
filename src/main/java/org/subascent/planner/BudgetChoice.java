package org.subascent.planner;

import java.util.OptionalDouble;
import org.subascent.solver.Result;
import org.subascent.solver.Status;

/** A budget that the planner chose, and the plan for it. Immutable. */
public final class BudgetChoice {
    private final Result result;
    private final Status status;
    private final OptionalDouble budgetLowerBound;
    private final Effort effort;

    BudgetChoice(Result result, Status status, OptionalDouble budgetLowerBound, Effort effort) {
        this.result = result;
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
