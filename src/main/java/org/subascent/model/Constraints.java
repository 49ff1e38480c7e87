package org.subascent.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.subascent.problem.Constraint;
import org.subascent.problem.Items;
import org.subascent.problem.Problem;

/**
 * A problem's constraints as the rows of a sparse matrix, with the budget as the last row. A row's price is positive
 * where its max is priced and negative where its min is. The arrays are shared and must not change.
 */
public final class Constraints {
    /** Plans are held a little tighter than proofs assume, so that no order of summing can tell against either. */
    private static final double PLAN_TOLERANCE = 0.9 * Constraint.TOLERANCE;

    /** Item i has the entries from {@code start[i]} up to {@code start[i + 1]}, in the order of their rows. */
    public final int[] start;

    public final int[] row;
    /** Above 0. */
    public final double[] use;

    public final double[] min;
    /** Infinite for none. */
    public final double[] max;

    // Whether an item is under a min or a max beside the budget, whatever the budget is.
    private final boolean[] floored;
    private final boolean[] capped;

    private Constraints(Problem problem) {
        Items items = problem.items();
        List<Constraint> given = problem.constraints();
        floored = new boolean[items.size()];
        capped = new boolean[items.size()];
        start = new int[items.size() + 1];
        double[][] uses = new double[given.size()][];
        for (int k = 0; k < uses.length; k++) {
            uses[k] = count(given.get(k), items);
        }
        for (int i = 0; i < items.size(); i++) {
            start[i + 1] = Math.addExact(start[i + 1] + (items.cost(i) > 0 ? 1 : 0), start[i]);
        }
        row = new int[start[items.size()]];
        use = new double[row.length];
        int[] next = start.clone();
        for (int k = 0; k < uses.length; k++) {
            enter(k, given.get(k), uses[k], next);
        }
        for (int i = 0; i < items.size(); i++) {
            if (next[i] < start[i + 1]) {
                row[next[i]] = given.size();
                use[next[i]] = items.cost(i);
            }
        }
        min = minima(problem);
        max = maxima(problem);
    }

    private Constraints(Constraints matrix, double[] min, double[] max) {
        start = matrix.start;
        row = matrix.row;
        use = matrix.use;
        floored = matrix.floored;
        capped = matrix.capped;
        this.min = min;
        this.max = max;
    }

    static Optional<Constraints> of(Problem problem) {
        return problem.constraints().isEmpty() ? Optional.empty() : Optional.of(new Constraints(problem));
    }

    /** The one row of a problem that has no constraints. */
    public static Constraints ofBudget(Problem problem) {
        return new Constraints(problem);
    }

    /** Counts an entry for each member that uses any of the constraint, and returns their uses. */
    private double[] count(Constraint constraint, Items items) {
        double[] uses = new double[constraint.size()];
        for (int member = 0; member < uses.length; member++) {
            uses[member] = constraint.use(member, items);
            start[constraint.item(member) + 1] += uses[member] > 0 ? 1 : 0;
        }
        return uses;
    }

    private void enter(int k, Constraint constraint, double[] uses, int[] next) {
        boolean isFloor = constraint.minAt(1) > 0;
        boolean isCap = Double.isFinite(constraint.maxAt(1));
        for (int member = 0; member < uses.length; member++) {
            int item = constraint.item(member);
            if (uses[member] > 0) {
                row[next[item]] = k;
                use[next[item]++] = uses[member];
                floored[item] |= isFloor;
                capped[item] |= isCap;
            }
        }
    }

    private static double[] minima(Problem problem) {
        List<Constraint> given = problem.constraints();
        double[] minima = new double[given.size() + 1];
        Arrays.setAll(minima, k -> k < given.size() ? given.get(k).minAt(problem.budget()) : 0);
        return minima;
    }

    private static double[] maxima(Problem problem) {
        List<Constraint> given = problem.constraints();
        double[] maxima = new double[given.size() + 1];
        Arrays.setAll(maxima, k -> k < given.size() ? given.get(k).maxAt(problem.budget()) : problem.budget());
        return maxima;
    }

    /** The same rows for a problem that differs in its budget alone. */
    Constraints at(Problem problem) {
        return new Constraints(this, minima(problem), maxima(problem));
    }

    /** The same rows with other limits. */
    public Constraints withLimits(double[] newMin, double[] newMax) {
        return new Constraints(this, newMin, newMax);
    }

    /** How many rows there are, the budget included. */
    public int count() {
        return min.length;
    }

    public int budgetRow() {
        return min.length - 1;
    }

    /** Whether a min may call for an amount of this item that adds no value. */
    boolean hasFloor(int item) {
        return floored[item];
    }

    /** Whether a max beside the budget may hold this item back, even if it costs nothing. */
    boolean hasCap(int item) {
        return capped[item];
    }

    /** How much of each row these amounts use. */
    public double[] totals(double[] x) {
        double[] pairs = new double[2 * count()];
        for (int i = 0; i < x.length; i++) {
            if (x[i] != 0) {
                add(i, x[i], pairs);
            }
        }
        double[] totals = new double[count()];
        Arrays.setAll(totals, k -> Double.isInfinite(pairs[2 * k]) ? pairs[2 * k] : pairs[2 * k] + pairs[2 * k + 1]);
        return totals;
    }

    private void add(int item, double amount, double[] pairs) {
        for (int entry = start[item]; entry < start[item + 1]; entry++) {
            Sum.add(pairs, 2 * row[entry], use[entry] * amount);
        }
    }

    /** What the item pays per unit at these prices. */
    public double charge(int item, double[] prices) {
        double charge = 0;
        for (int entry = start[item]; entry < start[item + 1]; entry++) {
            charge += prices[row[entry]] * use[entry];
        }
        return charge;
    }

    /** What a further unit of budget is worth at these prices, given that a limit which is a share moves with it. */
    public double worthOfBudget(Problem problem, double[] prices) {
        double worth = prices[budgetRow()];
        for (int k = 0; k < budgetRow(); k++) {
            Constraint constraint = problem.constraints().get(k);
            if (prices[k] > 0 && max[k] < constraint.max()) {
                worth += prices[k] * constraint.maxShare();
            } else if (prices[k] < 0 && min[k] > constraint.min()) {
                worth += prices[k] * constraint.minShare();
            }
        }
        return worth;
    }

    /** Whether a plan that uses this much meets the row. */
    public boolean meets(int k, double used) {
        double tolerance = k == budgetRow() ? 2 * Instance.BUDGET_ROUNDING : PLAN_TOLERANCE;
        return used >= min[k] * (1 - tolerance) && used <= max[k] * (1 + tolerance);
    }

    /** Whether these amounts meet every row. */
    public boolean areMetBy(double[] x) {
        double[] totals = totals(x);
        for (int k = 0; k < totals.length; k++) {
            if (!meets(k, totals[k])) {
                return false;
            }
        }
        return true;
    }

    /** The min that a proof must assume, since a plan may miss it by the tolerance. */
    public double widestMin(int k) {
        return min[k] * (1 - Constraint.TOLERANCE);
    }

    /** The max that a proof must assume. */
    public double widestMax(int k) {
        return max[k] * (1 + (k == budgetRow() ? 3 * Instance.BUDGET_ROUNDING : Constraint.TOLERANCE));
    }

    /** The most that the item can add to these totals before it passes a max by this share. May be negative. */
    public double room(int item, double[] totals, double share) {
        double room = Double.POSITIVE_INFINITY;
        for (int entry = start[item]; entry < start[item + 1]; entry++) {
            room = Math.min(room, (max[row[entry]] * (1 + share) - totals[row[entry]]) / use[entry]);
        }
        return room;
    }

    /**
     * At least what any plan that meets the rows is charged at these prices.
     *
     * @param highestUse at least what any such plan uses of each row, which limits the rounding in the items' charges
     */
    public double mostCharged(double[] prices, double[] highestUse) {
        double rounding = Math.ulp(1.0) * (count() + 8);
        Sum sum = new Sum();
        for (int k = 0; k < prices.length; k++) {
            if (prices[k] != 0) {
                double limit = prices[k] > 0 ? widestMax(k) : widestMin(k);
                sum.add(prices[k] * limit);
                sum.add(rounding * Math.abs(prices[k]) * Math.max(limit, Math.min(widestMax(k), highestUse[k])));
            }
        }
        return Double.isNaN(sum.value()) ? Double.POSITIVE_INFINITY : sum.value();
    }
}
