package org.subascent.model;

import org.subascent.problem.Links;

/**
 * What each of some {@link Choices} offers each of its item's targets, by choice and by target. A <i>slot</i> is one such
 * pair in the order by target, where an item's choices stand side by side. A choice without a response has no slots.
 */
final class ChoiceLinks {
    final Pooling pooling;

    // By target.
    /** The first slot; for the number of targets, the number of slots. */
    final int[] start;
    /** The statistic from the items that have no choices. */
    final double[] fixedStatistic;

    // By slot.
    final int[] choice;
    final double[] offer;

    // By choice.
    /** Where its entries of {@link #slotOf} and {@link #offerOf} start, in the order of the links; -1 if it has none. */
    final int[] firstSlotOf;
    /** How many lower choices of the same item have slots. */
    final int[] siblingsBelow;
    /** How many higher ones do. */
    final int[] siblingsAbove;

    final int[] slotOf;
    final double[] offerOf;

    /** The responses are those of all items; the ones of items with choices are overwritten. */
    ChoiceLinks(LinkModel model, Choices choices, double[] responses) {
        Links links = model.links;
        start = new int[links.targetCount() + 1];
        firstSlotOf = new int[choices.size()];
        siblingsBelow = new int[choices.size()];
        siblingsAbove = new int[choices.size()];
        int slots = 0;
        for (int p = 0; p < choices.items.length; p++) {
            int item = choices.items[p];
            responses[item] = 0;
            int responding = 0;
            for (int c = choices.first[p]; c < choices.first[p + 1]; c++) {
                boolean responds = responding > 0 || choices.response[c] > 0;
                firstSlotOf[c] = responds ? slots : -1;
                siblingsBelow[c] = responding;
                siblingsAbove[c] = choices.first[p + 1] - 1 - c;
                responding += responds ? 1 : 0;
                slots += responds ? links.start(item + 1) - links.start(item) : 0;
            }
            count(links, item, responding);
        }
        for (int t = 0; t < links.targetCount(); t++) {
            start[t + 1] += start[t];
        }
        choice = new int[slots];
        offer = new double[slots];
        slotOf = new int[slots];
        offerOf = new double[slots];
        int[] next = start.clone();
        boolean whole = true;
        for (int c = 0; c < choices.size(); c++) {
            whole &=
                    firstSlotOf[c] < 0 || file(model, choices.items[choices.position[c]], c, choices.response[c], next);
        }
        Pooling own = model.pooling();
        // Under a cap, an offer of 1 is a certain hit, and chances are quicker to score.
        pooling = whole && own instanceof Pooling.Capped ? new Pooling.Chance() : own;
        fixedStatistic = new double[links.targetCount()];
        for (int item : LinkModel.responding(responses)) {
            for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
                int t = links.target(link);
                fixedStatistic[t] = own.join(fixedStatistic[t], model.offer(link, responses[item]));
            }
        }
    }

    private void count(Links links, int item, int slotsPerLink) {
        for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
            start[links.target(link) + 1] += slotsPerLink;
        }
    }

    /** Fills a choice's slots, and says whether all its offers are 0 or 1. */
    private boolean file(LinkModel model, int item, int c, double response, int[] next) {
        Links links = model.links;
        boolean whole = true;
        for (int link = links.start(item), end = links.start(item + 1), k = firstSlotOf[c]; link < end; link++, k++) {
            int slot = next[links.target(link)]++;
            choice[slot] = c;
            slotOf[k] = slot;
            offerOf[k] = model.offer(link, response);
            offer[slot] = offerOf[k];
            whole &= offer[slot] == 0 || offer[slot] == 1;
        }
        return whole;
    }
}
