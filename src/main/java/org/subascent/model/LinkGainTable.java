package org.subascent.model;

import java.util.SplittableRandom;
import org.subascent.problem.Links;

/**
 * The table of a model with targets. A choice's score is the sum, over its item's links, of what its offer adds to the
 * other items' at the target. A move changes the scores only of the choices that share a target with it, which the index
 * by target lists, and only where that target's statistic changes.
 */
final class LinkGainTable extends GainTable {
    /** About how many operations a link of a moving item takes, beside the slots of its target. */
    private static final int WORK_PER_LINK = 24;

    private final Links links;
    private final ChoiceLinks index;
    private final Pooling pooling;

    // By target.
    /** The target's value times its weight. */
    private final double[] weight;
    /** The pool of all offers. */
    private final double[] statistic;
    /** The position of the item whose drop would lower the statistic most; past the last position if there is none. */
    private final int[] main;
    /** The statistic after that drop. */
    private final double[] withoutMain;

    private final int[] supplierCount;

    // A target's suppliers are the items that now offer it something. Their entries start where its slots do.
    /** The slot of the supplier's current choice. */
    private final int[] supplier;
    /** The statistic of the other items' offers. */
    private final double[] others;

    /** The targets that have slots and no offer, in any order, and where each stands in that list. */
    private final int[] uncovered;

    private final int[] placeInUncovered;
    private int uncoveredCount;

    LinkGainTable(LinkModel model, Choices choices, double[] start, double[] responses) {
        super(choices, start);
        links = model.links;
        index = new ChoiceLinks(model, choices, responses);
        pooling = index.pooling;
        int targets = links.targetCount();
        weight = new double[targets];
        statistic = new double[targets];
        main = new int[targets];
        withoutMain = new double[targets];
        supplierCount = new int[targets];
        supplier = new int[index.choice.length];
        others = new double[supplier.length];
        uncovered = new int[targets];
        placeInUncovered = new int[targets];
        for (int t = 0; t < targets; t++) {
            prepare(t);
        }
    }

    private void prepare(int t) {
        int start = index.start[t];
        for (int slot = start; slot < index.start[t + 1]; slot++) {
            if (current[choices.position[index.choice[slot]]] == index.choice[slot]) {
                supplier[start + supplierCount[t]++] = slot;
            }
        }
        pool(t, start, start + supplierCount[t]);
        if (statistic[t] == 0 && start < index.start[t + 1]) {
            uncover(t);
        }
        addWeight(t, links.targetValue(t));
    }

    @Override
    public double move(int to) {
        int item = choices.items[choices.position[to]];
        int from = current[choices.position[to]];
        current[choices.position[to]] = to;
        int fromSlots = index.firstSlotOf[from];
        int toSlots = index.firstSlotOf[to];
        double gain = 0;
        int first = links.start(item);
        int count = fromSlots < 0 && toSlots < 0 ? 0 : links.start(item + 1) - first;
        for (int j = 0; j < count; j++) {
            int t = links.target(first + j);
            gain += links.targetValue(t)
                    * replace(
                            t,
                            fromSlots < 0 ? -1 : index.slotOf[fromSlots + j],
                            toSlots < 0 ? -1 : index.slotOf[toSlots + j]);
        }
        work += (long) WORK_PER_LINK * count;
        return gain;
    }

    /** Replaces one offer to a target by another, either -1 for none, and returns the gain per unit of its value. */
    private double replace(int t, int oldSlot, int newSlot) {
        int start = index.start[t];
        double before = statistic[t];
        correctSuppliers(t, -weight[t]);
        int entry = start + supplierCount[t];
        double rest = before;
        double gain = 0;
        if (oldSlot >= 0) {
            int last = entry - 1;
            for (entry = start; supplier[entry] != oldSlot; ) {
                entry++;
            }
            rest = others[entry];
            gain = -pooling.gain(rest, index.offer[oldSlot]);
            supplier[entry] = supplier[last];
            entry = last;
        }
        if (newSlot >= 0) {
            gain += pooling.gain(rest, index.offer[newSlot]);
            supplier[entry++] = newSlot;
        }
        supplierCount[t] = entry - start;
        pool(t, start, entry);
        double after = statistic[t];
        if (after != before) {
            int end = index.start[t + 1];
            pooling.rescore(weight[t], before, after, start, end, index.choice, index.offer, score);
            work += (long) pooling.work() * (end - start);
            if (before == 0) {
                cover(t);
            } else if (after == 0) {
                uncover(t);
            }
        }
        correctSuppliers(t, weight[t]);
        return gain;
    }

    /** Pools a target's offers afresh, so that no rounding builds up: all of them, and all but each one. */
    private void pool(int t, int start, int end) {
        double all = index.fixedStatistic[t];
        for (int entry = start; entry < end; entry++) {
            others[entry] = all;
            all = pooling.join(all, index.offer[supplier[entry]]);
        }
        double later = 0;
        double lowest = all;
        int itsPosition = current.length;
        for (int entry = end - 1; entry >= start; entry--) {
            double rest = pooling.join(others[entry], later);
            others[entry] = rest;
            later = pooling.join(later, index.offer[supplier[entry]]);
            if (rest < lowest) {
                int p = choices.position[index.choice[supplier[entry]]];
                if (index.firstSlotOf[choices.first[p]] < 0) {
                    lowest = rest;
                    itsPosition = p;
                }
            }
        }
        statistic[t] = all;
        main[t] = itsPosition;
        withoutMain[t] = lowest;
        work += 8L * (end - start);
    }

    /** Slots are scored against the target's statistic, but a supplier's own must be against the other items' offers. */
    private void correctSuppliers(int t, double factor) {
        for (int entry = index.start[t], end = entry + supplierCount[t]; entry < end; entry++) {
            if (others[entry] != statistic[t]) {
                int slot = supplier[entry];
                int choice = index.choice[slot];
                int from = slot - index.siblingsBelow[choice];
                int to = slot + 1 + index.siblingsAbove[choice];
                pooling.rescore(factor, statistic[t], others[entry], from, to, index.choice, index.offer, score);
                work += (long) pooling.work() * (to - from);
            }
        }
    }

    @Override
    public void addOverlaps(int choice, double[] byPosition) {
        int p = choices.position[choice];
        int slots = index.firstSlotOf[choice];
        if (index.firstSlotOf[current[p]] >= 0 || slots < 0) {
            return;
        }
        int first = links.start(choices.items[p]);
        int count = links.start(choices.items[p] + 1) - first;
        for (int j = 0; j < count; j++) {
            int t = links.target(first + j);
            double offer = index.offerOf[slots + j];
            byPosition[main[t]] +=
                    weight[t] * (pooling.gain(withoutMain[t], offer) - pooling.gain(statistic[t], offer));
        }
        work += (2L + pooling.work()) * count;
    }

    @Override
    public void raiseWeight(double step, SplittableRandom random) {
        if (step > 0 && uncoveredCount > 0) {
            int t = uncovered[random.nextInt(uncoveredCount)];
            addWeight(t, step * links.targetValue(t));
        }
    }

    private void addWeight(int t, double added) {
        weight[t] += added;
        for (int slot = index.start[t], end = index.start[t + 1]; slot < end; slot++) {
            score[index.choice[slot]] += added * pooling.gain(statistic[t], index.offer[slot]);
        }
        correctSuppliers(t, added);
        work += (long) pooling.work() * (index.start[t + 1] - index.start[t]);
    }

    private void uncover(int t) {
        placeInUncovered[t] = uncoveredCount;
        uncovered[uncoveredCount++] = t;
    }

    private void cover(int t) {
        int last = uncovered[--uncoveredCount];
        uncovered[placeInUncovered[t]] = last;
        placeInUncovered[last] = placeInUncovered[t];
    }
}
