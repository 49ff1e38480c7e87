package org.subascent.bound;

import org.subascent.backend.Menus;
import org.subascent.model.Instance;

/**
 * The price of the budget at which the items, each picking the most profitable point of its menu, just spend it. That
 * solves the relaxation over the menus, with at most one item split between two points.
 */
final class Pricing {
    private static final double FIRST_BRACKET = 1.02;
    private static final int MOST_TRIALS = 200;

    /** Each item's slot at the price, which together fit the budget. */
    final byte[] slot;

    double price;
    /** The sum of the picked shares. */
    double total;
    /** The item that takes {@link #otherSlot} with {@link #weight}, or -1. */
    int split = -1;

    int otherSlot;
    double weight;

    private final Instance instance;
    private final Menus menus;
    /** Each item's slot at a price too low to fit the budget. */
    private final byte[] dearSlot;

    private final byte[] trial;
    /** The items whose two slots differ; the others are settled. */
    private final int[] open;

    private int openCount;
    private double left;

    /** Slot 0 of each menu must be its lowest amount; {@code money} is the budget that those leave. */
    Pricing(Instance instance, Menus menus, double money, double guess) {
        this.instance = instance;
        this.menus = menus;
        int n = instance.size();
        slot = new byte[n];
        dearSlot = new byte[n];
        trial = new byte[n];
        open = new int[n];
        left = money;
        for (int i = 0; i < n; i++) {
            dearSlot[i] = pick(i, 0);
            if (dearSlot[i] != 0) {
                open[openCount++] = i;
            }
        }
        if (guess > 0 && guess < Double.POSITIVE_INFINITY) {
            narrow(narrow(guess) ? guess / FIRST_BRACKET : guess * FIRST_BRACKET);
        }
        bisect();
        fill();
        for (int i = 0; i < n; i++) {
            total += menus.share[i * Menus.SLOTS + slot[i]];
        }
        total += split < 0 ? 0 : weight * shareStep(split, otherSlot);
    }

    /** Tries the price at which the two ends are equally profitable, until that separates them no further. */
    private void bisect() {
        double lastSpend = Double.NaN;
        for (int round = 0; round < MOST_TRIALS; round++) {
            double spend = 0;
            double share = 0;
            for (int k = 0; k < openCount; k++) {
                spend += spendStep(open[k], dearSlot[open[k]]);
                share += shareStep(open[k], dearSlot[open[k]]);
            }
            price = spend > left ? Math.max(0, share / spend) : price;
            if (spend <= left || spend == lastSpend) {
                return;
            }
            lastSpend = spend;
            narrow(price);
        }
    }

    /** Moves one end to this price, and says whether its picks fit the budget. */
    private boolean narrow(double at) {
        double spend = 0;
        for (int k = 0; k < openCount; k++) {
            trial[open[k]] = pick(open[k], at);
            spend += spendStep(open[k], trial[open[k]]);
        }
        boolean fits = spend <= left;
        left -= fits ? spend : 0;
        byte[] end = fits ? slot : dearSlot;
        int kept = 0;
        for (int k = 0; k < openCount; k++) {
            int i = open[k];
            end[i] = trial[i];
            if (slot[i] != dearSlot[i]) {
                open[kept++] = i;
            }
        }
        openCount = kept;
        return fits;
    }

    /** The open items tie at the price, so any of them may take the rest. */
    private void fill() {
        for (int k = 0; k < openCount && split < 0; k++) {
            int i = open[k];
            double spend = spendStep(i, dearSlot[i]);
            if (spend <= left) {
                left -= spend;
                slot[i] = dearSlot[i];
            } else {
                split = i;
                otherSlot = dearSlot[i];
                weight = left / spend;
            }
        }
    }

    private byte pick(int item, double at) {
        int first = item * Menus.SLOTS;
        double unitPrice = at * instance.cost(item);
        double low = menus.x[first];
        byte best = 0;
        double most = menus.share[first];
        for (byte k = 1; k < menus.count[item]; k++) {
            double profit = menus.share[first + k] - unitPrice * (menus.x[first + k] - low);
            if (profit > most) {
                most = profit;
                best = k;
            }
        }
        return best;
    }

    private double spendStep(int item, int to) {
        return instance.cost(item) * (menus.x[item * Menus.SLOTS + to] - menus.x[item * Menus.SLOTS + slot[item]]);
    }

    private double shareStep(int item, int to) {
        return menus.share[item * Menus.SLOTS + to] - menus.share[item * Menus.SLOTS + slot[item]];
    }
}
