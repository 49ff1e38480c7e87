package org.subascent.model;

import java.util.SplittableRandom;
import org.subascent.runtime.Workers;

/**
 * A plan whose items move among their {@link Choices}, with the gain of every move at hand. The arrays are for reading.
 * For use by one thread.
 */
public abstract class GainTable {
    /** By position: the choice that the item stands at. */
    public final int[] current;

    /**
     * By choice. Moving an item gains the score of its new choice less that of its current one, where each target counts
     * times its weight. The weights start at 1.
     */
    public final double[] score;

    final Choices choices;
    long work;

    GainTable(Choices choices, double[] start) {
        this.choices = choices;
        current = choices.of(start);
        score = new double[choices.size()];
    }

    /** Starts at these amounts, which must be among the choices. The workers are only asked whether to stop. */
    public static GainTable of(Instance instance, Choices choices, double[] start, Workers workers) {
        return instance.outer() instanceof LinkModel model
                ? new LinkGainTable(model, choices, start, instance.curves().responses(start))
                : new RecomputedGainTable(instance, choices, start, workers);
    }

    /** Moves an item to this choice, and returns the change in the objective, without the weights. */
    public abstract double move(int choice);

    /** Brings the scores up to date. Call it between moves and the next reading. */
    public void refresh() {}

    /**
     * Adds, by position, how much more a raise to this choice would score once the item there had dropped to its lowest.
     * It may add less than that, which submodularity makes a safe estimate. It may also add to the entry after the last position.
     */
    public void addOverlaps(int choice, double[] byPosition) {}

    /** Raises the weight of a random target that no item reaches, if there is one, by this step. */
    public void raiseWeight(double step, SplittableRandom random) {}

    /** About how many operations the table has taken so far. */
    public final long work() {
        return work;
    }
}
