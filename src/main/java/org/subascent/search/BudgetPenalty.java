package org.subascent.search;

import org.subascent.model.Choices;
import org.subascent.model.GainTable;
import org.subascent.model.Instance;
import org.subascent.runtime.Tuning;

/** What a {@link TabuSearch} adds to a plan's value for the budget left, which is negative when the plan is over it. */
abstract class BudgetPenalty {
    /** The term by which moves are chosen. */
    abstract double at(double left);

    /** About what a unit of budget is worth. */
    abstract double price();

    /** The term by which plans compete to be the search's result; minus infinity for one that cannot be. */
    abstract double atEnd(double left);

    /** Hears what the last move left. */
    void adapt(double left) {}

    /** Whether the plan has enough divisible items to take up any small difference from the budget. */
    final boolean isSmooth() {
        return this instanceof Smooth;
    }

    /** The penalty that suits the table's plan. */
    static BudgetPenalty of(Instance instance, Choices choices, GainTable table, TabuSearch.Settings settings) {
        int used = 0;
        double spend = 0;
        double gain = 0;
        double divisibleSpend = 0;
        double marginalSpend = 0;
        double marginalGain = 0;
        for (int p = 0; p < choices.items.length; p++) {
            int c = table.current[p];
            used += c > choices.first[p] ? 1 : 0;
            spend += choices.spend[c];
            gain += table.score[c] - table.score[choices.first[p]];
            if (c > choices.first[p] + 1 && c + 1 < choices.first[p + 1] && isDivisible(instance, choices.items[p])) {
                divisibleSpend += choices.spend[c];
                marginalSpend += choices.spend[c + 1] - choices.spend[c - 1];
                marginalGain += table.score[c + 1] - table.score[c - 1];
            }
        }
        if (marginalGain > 0 && divisibleSpend * used > Tuning.LEAST_DIVISIBLE_ITEMS * spend) {
            return new Smooth(marginalGain / marginalSpend, divisibleSpend, settings.elasticity());
        }
        double rate =
                gain > 0 ? gain / spend : (instance.valueCeiling() - instance.lowestValue()) / instance.freeBudget();
        return new Oscillating(rate, settings.credit(), Instance.BUDGET_ROUNDING * instance.budget());
    }

    static boolean isDivisible(Instance instance, int item) {
        return !instance.curves().isStaircase(item) && instance.lattice().increment(item) == 0;
    }

    /**
     * Strategic oscillation: the rate rises while the plan is over the budget and falls while it is within, so the search
     * keeps crossing the budget, near which the best plans lie.
     */
    private static final class Oscillating extends BudgetPenalty {
        private final double credit;
        private final double rounding;
        private final double firstRate;
        private double rate;

        Oscillating(double rate, double credit, double rounding) {
            this.rate = rate;
            this.credit = credit;
            this.rounding = rounding;
            firstRate = rate;
        }

        /** {@code rate * left} below 0 and {@code credit} times that above, without a branch. */
        @Override
        double at(double left) {
            return 0.5 * rate * ((1 + credit) * left - (1 - credit) * Math.abs(left));
        }

        @Override
        double price() {
            return Tuning.CANDIDATE_PRICE * rate;
        }

        @Override
        double atEnd(double left) {
            return left >= -rounding ? 0 : Double.NEGATIVE_INFINITY;
        }

        @Override
        void adapt(double left) {
            rate = left >= -rounding
                    ? Math.max(rate / Tuning.PENALTY_GROWTH, firstRate / Tuning.PENALTY_RANGE)
                    : Math.min(rate * Tuning.PENALTY_GROWTH, firstRate * Tuning.PENALTY_RANGE);
        }
    }

    /** What the divisible items would gain or lose, to second order, if they shared the difference from the budget. */
    private static final class Smooth extends BudgetPenalty {
        private final double price;
        private final double divisibleSpend;
        private final double curvature;

        Smooth(double price, double divisibleSpend, double elasticity) {
            this.price = price;
            this.divisibleSpend = divisibleSpend;
            curvature = 0.5 * elasticity / divisibleSpend;
        }

        @Override
        double at(double left) {
            return price * left * (1 - curvature * left);
        }

        @Override
        double price() {
            return price;
        }

        @Override
        double atEnd(double left) {
            return left > -divisibleSpend ? at(left) : Double.NEGATIVE_INFINITY;
        }
    }
}
