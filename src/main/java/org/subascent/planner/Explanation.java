package org.subascent.planner;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.subascent.model.Instance;
import org.subascent.model.InstanceCache;
import org.subascent.model.MarginalReturn;
import org.subascent.model.Plan;
import org.subascent.problem.Items;
import org.subascent.runtime.Workers;
import org.subascent.solver.Result;

/**
 * Why a plan is as it is. Each figure holds the other items where the plan has them, and is worked out when asked for,
 * at the cost of that item's links; for a black box, by calling it.
 */
public final class Explanation {
    /** Which end of its range an item stands at. */
    public enum Limit {
        NONE,
        MIN,
        MAX,
        /** The range holds one amount only. */
        BOTH;

        /** The name in files and on the command line. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Result result;
    private final Items items;
    private final Instance instance;
    private final Plan plan;
    private final @Nullable Comparison today;

    Explanation(Result result) {
        this.result = result;
        items = result.problem().items();
        instance = InstanceCache.of(result.problem());
        plan = InstanceCache.planAt(instance, result.allocation(), Workers.ALONE);
        today = items.current()
                .map(current -> new Comparison(instance, result, current))
                .orElse(null);
    }

    /** The comparison with today's plan, if the items have current amounts. */
    public Optional<Comparison> today() {
        return Optional.ofNullable(today);
    }

    /** The item's share of all that the plan spends, from 0 to 1. */
    public double share(int item) {
        double spend = result.spend(item);
        return spend == 0 ? 0 : spend / result.spent();
    }

    /** The value lost without the item. Where items overlap, these add up to less than the plan's value. */
    public double valueLostWithout(int item) {
        return valueAdded(item, result.x(item));
    }

    /** The value that this amount of the item adds to none of it; in a black box, to its min, as none may be undefined. */
    public double valueAdded(int item, double amount) {
        double none = instance.isBlackBox() ? least(item) : 0;
        return plan.gain(item, amount) - plan.gain(item, none);
    }

    /**
     * What the item's next small step returns per unit of budget; or its next increment or threshold, if it has those.
     * At its max, this is what raising the max would return. NaN if the item costs nothing.
     */
    public double marginalReturn(int item) {
        return items.cost(item) == 0 ? Double.NaN : MarginalReturn.ofItem(plan, item);
    }

    public Limit limit(int item) {
        boolean atMin = result.x(item) <= least(item);
        boolean atMax =
                result.x(item) >= Math.min(items.max(item), instance.lattice().down(item, items.max(item)));
        return atMin && atMax ? Limit.BOTH : atMin ? Limit.MIN : atMax ? Limit.MAX : Limit.NONE;
    }

    private double least(int item) {
        return Math.max(items.min(item), instance.lattice().up(item, items.min(item)));
    }

    /** The item's curve at this amount: with draws, their mean. */
    public double response(int item, double amount) {
        return instance.curves().response(item, amount);
    }

    /**
     * The response at this amount that the given share of the item's draws stay below; 0.05 and 0.95 span a 90%
     * interval. Without draws it is the response itself.
     */
    public double responseQuantile(int item, double amount, double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("a quantile's share must be from 0 to 1, but is " + share);
        }
        double[] draws = new double[instance.curves().components(item)];
        Arrays.setAll(draws, draw -> instance.curves().drawResponse(item, draw, amount));
        Arrays.sort(draws);
        double rank = share * (draws.length - 1);
        int below = (int) rank;
        return draws[below] + (rank - below) * (draws[Math.min(below + 1, draws.length - 1)] - draws[below]);
    }
}
