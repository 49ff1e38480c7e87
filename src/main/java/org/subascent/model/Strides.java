package org.subascent.model;

import org.subascent.runtime.Tuning;

/** One step length per multiplier, which shrinks when its direction flips and grows while it holds (Rprop). */
final class Strides {

    // The sign is the last direction.
    private final float[] stride;

    Strides(int count) {
        stride = new float[count];
    }

    Strides(Strides other) {
        stride = other.stride.clone();
    }

    /** The move for a multiplier that this residual pulls on. */
    double next(int index, double residual) {
        if (residual == 0) {
            return 0;
        }
        float last = stride[index];
        boolean holds = (last > 0) == (residual > 0);
        float length = last == 0
                ? Tuning.FIRST_STRIDE
                : Math.min(
                        Tuning.LONGEST_STRIDE, Math.abs(last) * (holds ? Tuning.STRIDE_GROWTH : Tuning.STRIDE_DECAY));
        stride[index] = residual > 0 ? length : -length;
        return length * residual;
    }

    /** Lets multipliers that had settled move again. */
    void restart() {
        for (int k = 0; k < stride.length; k++) {
            if (stride[k] != 0 && Math.abs(stride[k]) < Tuning.RESTART_STRIDE) {
                stride[k] = Math.copySign(Tuning.RESTART_STRIDE, stride[k]);
            }
        }
    }
}
