package org.subascent.model;

import org.subascent.runtime.Tuning;

/**
 * One stride per multiplier, which shrinks when its direction flips and grows while it holds (Rprop), under a limit that
 * falls with the steps. {@code stride_step} in state.cl does the same.
 */
public final class Strides {
    // The sign is the last direction.
    private final float[] stride;
    private int steps;
    private float longest = longest(0);

    Strides(int count) {
        stride = new float[count];
    }

    Strides(Strides other) {
        stride = other.stride.clone();
        steps = other.steps;
        longest = other.longest;
    }

    /** The limit after this many steps. Picks and multipliers swing about each other too slowly for flips to damp that. */
    public static float longest(int steps) {
        return Tuning.LONGEST_STRIDE / (1 + steps / (float) Tuning.STRIDE_HALF_LIFE);
    }

    /** Call this before each step. */
    void advance() {
        longest = longest(steps++);
    }

    /** The move for a multiplier that this residual pulls on. */
    double next(int index, double residual) {
        float last = stride[index];
        // Without a branch on the sign, which could not be predicted.
        double agreement = Math.copySign(0.5, last * residual);
        double factor = (0.5 + agreement) * Tuning.STRIDE_GROWTH + (0.5 - agreement) * Tuning.STRIDE_DECAY;
        double length = Math.min(longest, last == 0 ? Tuning.FIRST_STRIDE : Math.abs(last) * factor);
        stride[index] = residual == 0 ? last : (float) Math.copySign(length, residual);
        return length * residual;
    }

    /** Lets multipliers that had settled move again. */
    void restart() {
        steps = Math.min(steps, Tuning.STRIDE_HALF_LIFE);
        for (int k = 0; steps > 0 && k < stride.length; k++) {
            if (stride[k] != 0 && Math.abs(stride[k]) < Tuning.RESTART_STRIDE) {
                stride[k] = Math.copySign(Tuning.RESTART_STRIDE, stride[k]);
            }
        }
    }
}
