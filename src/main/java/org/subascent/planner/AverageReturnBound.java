package org.subascent.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.subascent.model.Instance;

/**
 * Proves how much a plan with {@code value >= rate * spent} can spend and be worth. If every such plan spends at most
 * s, and no plan for the budget s is worth more than U, then every such plan spends at most {@code U / rate}. Nothing
 * is assumed of how the value grows with the budget, so the budgets that qualify may lie anywhere below s.
 */
final class AverageReturnBound {
    /** A bound on the value at each budget up to {@code upTo}: the lower of a constant and a rising line. */
    private record Known(double upTo, DoubleUnaryOperator at) {}

    /** Enough to halve the largest number down to the smallest. */
    private static final int MOST_HALVINGS = 2200;

    private final double rate;
    private final double least;
    private final List<Known> known = new ArrayList<>();
    private double mostSpend;
    private double mostValue = Double.POSITIVE_INFINITY;

    /** For the plans that spend from {@code least} to {@code most}. */
    AverageReturnBound(double rate, double least, double most) {
        this.rate = rate;
        this.least = least;
        mostSpend = most;
    }

    /** No plan that qualifies spends more. */
    double mostSpend() {
        return mostSpend;
    }

    /** No plan that qualifies is worth more. */
    double mostValue() {
        return mostValue;
    }

    /** Whether no plan at all qualifies. */
    boolean rulesOutAll() {
        return mostValue <= 0 || mostValue < rate * least;
    }

    /** Takes a bound on the value of every plan that spends at most {@link #mostSpend}. */
    void add(double bound) {
        double lifted = bound + Instance.VALUE_ROUNDING * Math.abs(bound);
        lower(budget -> lifted);
    }

    /** Takes a bound for each budget up to this one. It counts once no larger budget can qualify. */
    void add(double upTo, DoubleUnaryOperator bound) {
        known.add(new Known(upTo, bound));
        for (double before = Double.NaN; before != mostSpend; ) {
            before = mostSpend;
            for (Known each : known) {
                if (each.upTo() >= mostSpend) {
                    lower(each.at());
                }
            }
        }
    }

    private void lower(DoubleUnaryOperator bound) {
        double spend = Math.max(least, Math.min(mostSpend, bound.applyAsDouble(mostSpend) / rate));
        // What is still ruled out here lies on the line, so it reaches down to one crossing, or all the way.
        if (bound.applyAsDouble(spend) < rate * spend) {
            spend = bound.applyAsDouble(least) < rate * least
                    ? least
                    : new Bracket(least, spend)
                            .halve(each -> bound.applyAsDouble(each) < rate * each, done -> done < MOST_HALVINGS)
                            .below();
        }
        // A fall by rounding alone could go on for long, and the crossing is known only to its last bits.
        double allowed = spend * (1 + Instance.BUDGET_ROUNDING);
        mostSpend = allowed < mostSpend * (1 - Instance.BUDGET_ROUNDING) ? allowed : mostSpend;
        mostValue = Math.min(mostValue, bound.applyAsDouble(mostSpend));
    }
}
