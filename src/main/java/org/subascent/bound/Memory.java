package org.subascent.bound;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.subascent.runtime.Tuning;

/** What the last solve of a problem leaves for the next, whose budget may differ. */
public final class Memory {
    private @Nullable Supplier<double[]> multipliers;
    private double price;
    private double budget;

    /** The multipliers are fetched only if another solve asks for them. */
    void keep(Supplier<double[]> latest, double latestPrice, double latestBudget) {
        multipliers = latest;
        price = latestPrice;
        budget = latestBudget;
    }

    public boolean isEmpty() {
        return multipliers == null;
    }

    /** Whether the last solve's price and multipliers will serve this budget. */
    public boolean isNear(double other) {
        return price > 0 && Math.abs(other - budget) <= Tuning.NEARBY_BUDGET * budget;
    }

    public double price() {
        return price;
    }

    double[] multipliers() {
        return Objects.requireNonNull(multipliers).get();
    }
}
