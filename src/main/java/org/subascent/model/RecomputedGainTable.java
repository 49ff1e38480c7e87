package org.subascent.model;

import org.subascent.curve.Candidates;
import org.subascent.runtime.Workers;

/** The table of a model without targets, which asks the model's own incremental state for every gain after each step. */
final class RecomputedGainTable extends GainTable {
    /** About how many operations a gain takes beside the model's pass. */
    private static final long WORK_PER_GAIN = 8;

    private final Instance instance;
    private final Workers workers;
    private final State state;
    private final Candidates steps = new Candidates();

    RecomputedGainTable(Instance instance, Choices choices, double[] start, Workers workers) {
        super(choices, start);
        this.instance = instance;
        this.workers = workers;
        state = new Plan(instance, start).state();
        recompute();
    }

    @Override
    public double move(int choice) {
        int p = choices.position[choice];
        double gain = state.gain(choices.items[p], choices.response[choice]);
        current[p] = choice;
        state.move(choices.items[p], choices.response[choice]);
        work += 3L * instance.outer().work(choices.items[p]);
        return gain;
    }

    @Override
    public void refresh() {
        if (!instance.outer().separable()) {
            recompute();
        }
    }

    private void recompute() {
        boolean blackBox = instance.isBlackBox();
        for (int p = 0; p < current.length; p++) {
            int lowest = choices.first[p];
            steps.count = 0;
            for (int c = lowest + 1; c < choices.first[p + 1]; c++) {
                steps.add(choices.response[c]);
                steps.rise[steps.count - 1] = choices.response[c] - choices.response[lowest];
            }
            if (blackBox) {
                workers.checkStop();
            }
            state.gains(choices.items[p], choices.response[lowest], steps);
            System.arraycopy(steps.gain, 0, score, lowest + 1, steps.count);
            // A built-in model finds all of an item's gains in one pass.
            work += WORK_PER_GAIN * steps.count
                    + (long) (blackBox ? steps.count : 1) * instance.outer().work(choices.items[p]);
        }
    }
}
