package org.subascent.model;

import org.subascent.curve.Candidates;
import org.subascent.runtime.Workers;
import org.subascent.summary.Summaries;

/** What a model keeps so that a gain costs only the item's own links. Gains may be asked for from several threads. */
public abstract class State {
    final double[] z;

    State(double[] z) {
        this.z = z;
    }

    /** The change in value if the item's response were this, higher or lower. */
    public abstract double gain(int item, double response);

    /** Fills in the gain of each step from its rise, as if the item first stood at the response {@code base}. */
    public abstract void gains(int item, double base, Candidates steps);

    /**
     * The same for several items, by way of their summaries where they have links.
     *
     * @param bounds whether a gain that is not exact must be too high; else it is an estimate
     */
    public void gains(Summaries rows, boolean bounds) {
        for (int row = 0; row < rows.size; row++) {
            gains(rows.item[row], rows.base[row], rows.steps(row));
        }
    }

    /** Sets the item's response. */
    abstract void move(int item, double response);

    /**
     * Raises each item in turn if that gains at least so much, and says which it raised. An item may be refused for the
     * sake of an earlier one that is refused too.
     */
    boolean[] raiseAll(int[] items, double[] responses, double[] leastGains, Workers workers) {
        boolean[] raised = new boolean[items.length];
        for (int k = 0; k < items.length; k++) {
            raised[k] = gain(items[k], responses[k]) >= leastGains[k];
            if (raised[k]) {
                move(items[k], responses[k]);
            }
        }
        return raised;
    }

    /** Sets several items' responses, with the result of setting them in turn. */
    void moveAll(int[] items, double[] responses, Workers workers) {
        for (int k = 0; k < items.length; k++) {
            move(items[k], responses[k]);
        }
    }

    abstract State copy();
}
