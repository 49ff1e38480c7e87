package org.subascent.search;

import java.util.SplittableRandom;
import org.subascent.model.Choices;
import org.subascent.model.GainTable;
import org.subascent.runtime.Tuning;

/**
 * Finds the best move of a {@link TabuSearch}: raising one item (an add), lowering one (a drop), or both (a swap). Every
 * drop is tried, with each add of a candidate list. That holds the adds that score best alone, and a few more taken in
 * turn: an add that mostly overlaps an item in use scores little alone, and may yet be the best swap for it.
 */
final class Neighbourhood {
    static final int NONE = -1;

    /** The choices of the best move; either may be {@link #NONE}. */
    int add;

    int drop;

    private final Choices choices;
    private final GainTable table;
    private final BudgetPenalty penalty;
    private final int[] tabuUntil;
    private final SplittableRandom random;

    private final int[] adds = new int[Tuning.BEST_ADDS + Tuning.ADDS_IN_TURN];
    private final double[] addProfit = new double[Tuning.BEST_ADDS];
    private int addCount;
    private int turn;

    private final int[] drops;
    private final double[] dropGain;
    private final double[] dropSaving;
    /** Where a drop finds its overlap: at its position if it goes to the item's lowest, else at an entry that stays 0. */
    private final int[] dropEntry;

    private int dropCount;

    private final double[] overlap;
    /** By choice: how much overlap added to its best move when it was last tried. Adds are ranked with most of that. */
    private final double[] lastOverlap;

    private double bestScore;

    /** Reads in {@code tabuUntil}, by position, the first step at which the item may move again. */
    Neighbourhood(Choices choices, GainTable table, BudgetPenalty penalty, int[] tabuUntil, SplittableRandom random) {
        this.choices = choices;
        this.table = table;
        this.penalty = penalty;
        this.tabuUntil = tabuUntil;
        this.random = random;
        lastOverlap = new double[choices.size()];
        drops = new int[choices.size()];
        dropGain = new double[drops.length];
        dropSaving = new double[drops.length];
        dropEntry = new int[drops.length];
        overlap = new double[tabuUntil.length + 2];
    }

    /** Sets {@link #add} and {@link #drop} for a plan with this much budget left, and returns how many moves it tried. */
    int search(int step, double left) {
        addCount = 0;
        dropCount = 0;
        // The first of equals wins, so a random start breaks ties.
        int first = random.nextInt(tabuUntil.length);
        list(step, first, tabuUntil.length);
        list(step, 0, first);
        listInTurn(step);

        add = NONE;
        drop = NONE;
        bestScore = Double.NEGATIVE_INFINITY;
        pair(NONE, 0, left);
        for (int k = 0; k < addCount; k++) {
            tryAdd(adds[k], left);
        }
        return (addCount + 1) * (dropCount + 1);
    }

    private void list(int step, int from, int to) {
        double price = penalty.price();
        double[] score = table.score;
        double[] spend = choices.spend;
        int[] first = choices.first;
        double least = addCount < Tuning.BEST_ADDS ? Double.NEGATIVE_INFINITY : addProfit[addCount - 1];
        for (int p = from; p < to; p++) {
            if (tabuUntil[p] > step) {
                continue;
            }
            int now = table.current[p];
            if (now > first[p]) {
                listDrops(p, now);
            }
            for (int c = now + 1; c < first[p + 1]; c++) {
                double profit = score[c] - score[now] - price * (spend[c] - spend[now]) + lastOverlap[c];
                if (profit > least) {
                    least = insert(c, profit);
                }
            }
        }
    }

    private void listDrops(int p, int now) {
        for (int c = choices.first[p]; c < now; c++) {
            drops[dropCount] = c;
            dropGain[dropCount] = table.score[c] - table.score[now];
            dropSaving[dropCount] = choices.spend[now] - choices.spend[c];
            dropEntry[dropCount++] = c == choices.first[p] ? p : overlap.length - 1;
        }
    }

    /** Puts an add among the best, and returns the profit that the next must pass. */
    private double insert(int choice, double profit) {
        int k = addCount < Tuning.BEST_ADDS ? addCount++ : addCount - 1;
        for (; k > 0 && addProfit[k - 1] < profit; k--) {
            addProfit[k] = addProfit[k - 1];
            adds[k] = adds[k - 1];
        }
        addProfit[k] = profit;
        adds[k] = choice;
        return addCount < Tuning.BEST_ADDS ? Double.NEGATIVE_INFINITY : addProfit[addCount - 1];
    }

    private void listInTurn(int step) {
        boolean allListed = addCount < Tuning.BEST_ADDS;
        for (int seen = 0; !allListed && seen < choices.size() && addCount < adds.length; seen++) {
            turn = turn + 1 == choices.size() ? 0 : turn + 1;
            int p = choices.position[turn];
            if (turn > table.current[p] && tabuUntil[p] <= step) {
                adds[addCount++] = turn;
            }
        }
    }

    private void tryAdd(int choice, double left) {
        int now = table.current[choices.position[choice]];
        double gain = table.score[choice] - table.score[now];
        double rest = left - (choices.spend[choice] - choices.spend[now]);
        double alone = gain + penalty.at(rest);
        if (alone > bestScore) {
            bestScore = alone;
            add = choice;
            drop = NONE;
        }
        table.addOverlaps(choice, overlap);
        lastOverlap[choice] = Tuning.REMEMBERED_OVERLAP * pair(choice, gain, rest);
    }

    /**
     * Tries every drop after an add that gains and leaves this much, and clears the drops' overlaps for the next.
     *
     * @return how much the overlaps raise the best score with this add
     */
    private double pair(int choice, double gain, double left) {
        double with = gain + penalty.at(left);
        double without = with;
        for (int k = 0; k < dropCount; k++) {
            double apart = gain + dropGain[k] + penalty.at(left + dropSaving[k]);
            double score = choice == NONE ? apart : apart + overlap[dropEntry[k]];
            overlap[dropEntry[k]] = 0;
            without = apart > without ? apart : without;
            with = score > with ? score : with;
            if (score > bestScore && (choice == NONE || choices.position[choice] != choices.position[drops[k]])) {
                bestScore = score;
                add = choice;
                drop = drops[k];
            }
        }
        return with - without;
    }
}
