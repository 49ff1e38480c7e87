package org.subascent.model;

import org.subascent.curve.Candidates;

/** What a model keeps so that a gain costs only the item's own links. Gains may be asked for from several threads. */
public abstract class State {
    final double[] z;

    State(double[] z) {
        this.z = z;
    }

    /** The change in value if the item's response were this, higher or lower. */
    public abstract double gain(int item, double response);

    /** Fills in the gain of each step, from its rise. */
    public void gains(int item, Candidates steps) {
        for (int k = 0; k < steps.count; k++) {
            steps.gain[k] = gain(item, z[item] + steps.rise[k]);
        }
    }

    /** Sets the item's response. */
    abstract void move(int item, double response);

    abstract State copy();

    /** The numbers that gains are computed from, for a device to mirror; each model says which. Not a copy. */
    public abstract double[] levels();
}
