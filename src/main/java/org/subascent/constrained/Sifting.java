package org.subascent.constrained;

import java.util.Arrays;
import org.subascent.model.Constraints;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/**
 * Solves a large master problem over a working set of its columns. Subgradient steps guess the prices, and each item
 * keeps the corners that are best at prices near the guess: for most, one alone. The reach of "near" then widens
 * until the answer's prices favour no corner that is left out.
 */
final class Sifting {
    private final Envelopes all;
    private final Constraints rows;
    private final Limits limits;
    private final Workers workers;
    private final double[] prices;
    /** Each row's next step, signed as its last, which grows while the direction holds and shrinks when it flips. */
    private final double[] step;

    /** How far from its guess each price is allowed for. */
    private final double[] reach;

    // By envelope: the first and the last corner of the working set.
    private final int[] first;
    private final int[] last;
    private double valueAtStake;
    private long work;

    private Sifting(Envelopes all, Limits limits, double[] guess, Workers workers) {
        this.all = all;
        this.limits = limits;
        this.workers = workers;
        rows = all.rows;
        prices = guess.clone();
        step = new double[rows.count()];
        reach = new double[rows.count()];
        first = Arrays.copyOf(all.start, all.count);
        last = new int[all.count];
    }

    /** As {@link MasterProblem#solve}, given a guess at the prices, or zeros. */
    static Mixture solve(Envelopes all, Limits limits, double[] guess, double tolerance, Workers workers) {
        // The working set has some items for each row, so it pays only where most items are left out of it.
        return all.count < Tuning.LEAST_SIFTED_ITEMS + Tuning.SIFTED_ITEMS_PER_ROW * all.rows.count()
                ? new AmountColumns(all).solve(limits, guess, tolerance, workers)
                : new Sifting(all, limits, guess, workers).run(tolerance);
    }

    private Mixture run(double tolerance) {
        guessPrices();
        System.arraycopy(first, 0, last, 0, first.length);
        Arrays.setAll(reach, k -> reach[k] + Tuning.FIRST_SIFTING_WIDTH * Math.abs(step[k]));
        for (int round = 1; ; round++) {
            admit(round == Tuning.MOST_SIFTING_ROUNDS);
            Envelopes kept = new Envelopes(rows, all.base);
            kept.fixedValue = all.fixedValue;
            for (int e = 0; e < all.count; e++) {
                kept.add(all.item[e], all.amount, all.value, first[e], last[e] + 1);
            }
            Mixture mixture = new AmountColumns(kept).solve(limits, prices, tolerance, workers);
            work += mixture.work() + rows.use.length;
            double forgone = forgone(mixture.prices());
            if (!(forgone > tolerance * valueAtStake) || round == Tuning.MOST_SIFTING_ROUNDS) {
                return mixture.withWork(work);
            }
            // Prices run wild where the working set cannot meet a row, so they only point the way.
            for (int k = 0; k < reach.length; k++) {
                double off = Math.abs(mixture.prices()[k] - prices[k]);
                reach[k] = Math.max(1.5 * reach[k], Math.min(8 * reach[k], 2 * off));
            }
        }
    }

    private void guessPrices() {
        double[] used = rows.totals(all.base);
        boolean fresh = Arrays.stream(prices).allMatch(price -> price == 0);
        setFirstSteps(fresh ? Tuning.FIRST_PRICE_STEP : Tuning.FIRST_PRICE_STEP / 5);
        if (fresh) {
            prices[rows.budgetRow()] = budgetPrice(limits.max()[rows.budgetRow()] - used[rows.budgetRow()]);
        }
        for (int round = 0; round < Tuning.PRICE_GUESS_STEPS; round++) {
            workers.checkStop();
            for (int e = 0; e < all.count; e++) {
                respond(e, used);
            }
            for (int k = 0; k < used.length; k++) {
                move(k, used[k]);
            }
            work += (all.count + rows.use.length) / 8;
        }
        for (int e = 0; e < all.count; e++) {
            valueAtStake += Math.abs(all.value[first[e]] - all.value[all.start[e]]);
        }
    }

    /** The price at which a sample of the items spends its part of this money, if there were no other row. */
    private double budgetPrice(double money) {
        int stride = 1 + all.count / Tuning.SCREENING_SAMPLE;
        double[] unit = new double[rows.count()];
        unit[rows.budgetRow()] = 1;
        double low = 0;
        double high = 100 * step[rows.budgetRow()] / Tuning.FIRST_PRICE_STEP;
        for (int halving = 0; halving < 14; halving++) {
            double price = 0.5 * (low + high);
            double spend = 0;
            for (int e = 0; e < all.count; e += stride) {
                double cost = rows.charge(all.item[e], unit);
                spend += cost * (all.amount[all.best(e, price * cost, first[e])] - all.amount[first[e]]);
            }
            low = stride * spend > money ? price : low;
            high = stride * spend > money ? high : price;
        }
        return low;
    }

    /** A share of the value that a unit of the row buys, on average over its items' whole envelopes. */
    private void setFirstSteps(double share) {
        double[] uses = new double[step.length];
        for (int e = 0; e < all.count; e++) {
            int end = all.start[e + 1] - 1;
            for (int entry = rows.start[all.item[e]]; entry < rows.start[all.item[e] + 1]; entry++) {
                step[rows.row[entry]] += Math.abs(all.value[end] - all.value[all.start[e]]);
                uses[rows.row[entry]] += rows.use[entry] * (all.amount[end] - all.amount[all.start[e]]);
            }
        }
        for (int k = 0; k < step.length; k++) {
            double typical = uses[k] > 0 ? step[k] / uses[k] : 0;
            step[k] = share * typical;
            reach[k] = Tuning.LEAST_SIFTING_REACH * typical;
        }
    }

    private void respond(int envelope, double[] used) {
        int item = all.item[envelope];
        int best = all.best(envelope, rows.charge(item, prices), first[envelope]);
        double change = all.amount[best] - all.amount[first[envelope]];
        for (int entry = rows.start[item]; change != 0 && entry < rows.start[item + 1]; entry++) {
            used[rows.row[entry]] += rows.use[entry] * change;
        }
        first[envelope] = best;
    }

    private void move(int k, double used) {
        boolean rises = prices[k] < 0 ? used > limits.min()[k] : used > limits.max()[k];
        boolean falls = prices[k] > 0 ? used < limits.max()[k] : used < limits.min()[k];
        if (rises || falls) {
            step[k] *= (step[k] > 0) == rises ? Tuning.PRICE_STEP_GROWTH : -Tuning.PRICE_STEP_DECAY;
            prices[k] = prices[k] * (prices[k] + step[k]) < 0 ? 0 : prices[k] + step[k];
        } else {
            step[k] *= Tuning.IDLE_PRICE_STEP_DECAY;
        }
    }

    /** Adds the corners that are best at any prices within reach of the guess, or all. */
    private void admit(boolean every) {
        for (int e = 0; e < all.count; e++) {
            double charge = rows.charge(all.item[e], prices);
            double doubt = rows.charge(all.item[e], reach);
            first[e] = every ? all.start[e] : Math.min(first[e], all.best(e, charge + doubt, first[e]));
            last[e] = every ? all.start[e + 1] - 1 : Math.max(last[e], all.best(e, charge - doubt, last[e]));
        }
    }

    /** How much more profit the corners that are left out would bring at these prices. */
    private double forgone(double[] at) {
        double forgone = 0;
        for (int e = 0; e < all.count; e++) {
            double charge = rows.charge(all.item[e], at);
            int best = all.best(e, charge, first[e]);
            forgone += all.gain(Math.max(first[e], Math.min(last[e], best)), best, charge);
        }
        return forgone;
    }
}
