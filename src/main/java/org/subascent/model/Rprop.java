package org.subascent.model;

import org.subascent.runtime.Tuning;

/** One step length per multiplier, which shrinks when its direction flips and grows while it holds (Rprop). */
final class Rprop {

    // The sign is the last direction.
    private final float[] stepSize;

    Rprop(int count) {
        stepSize = new float[count];
    }

    Rprop(Rprop other) {
        stepSize = other.stepSize.clone();
    }

    /** The move for a multiplier that this residual pulls on. */
    double next(int index, double residual) {
        if (residual == 0) {
            return 0;
        }
        float last = stepSize[index];
        boolean holds = (last > 0) == (residual > 0);
        float length = last == 0
                ? Tuning.FIRST_STEP_SIZE
                : Math.min(
                        Tuning.LARGEST_STEP_SIZE,
                        Math.abs(last) * (holds ? Tuning.STEP_SIZE_GROWTH : Tuning.STEP_SIZE_DECAY));
        stepSize[index] = residual > 0 ? length : -length;
        return length * residual;
    }

    /** Lets multipliers that had settled move again. */
    void restart() {
        for (int k = 0; k < stepSize.length; k++) {
            if (stepSize[k] != 0 && Math.abs(stepSize[k]) < Tuning.RESTART_STEP_SIZE) {
                stepSize[k] = Math.copySign(Tuning.RESTART_STEP_SIZE, stepSize[k]);
            }
        }
    }
}
