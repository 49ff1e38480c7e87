package org.subascent.model;

/** One step length per multiplier, which shrinks when its direction flips and grows while it holds (Rprop). */
final class Strides {
    private static final float FIRST = 0.15f;
    private static final float LONGEST = 0.4f;
    private static final float LEAST_ON_RESTART = 0.03f;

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
        float length = last == 0 ? FIRST : Math.min(LONGEST, Math.abs(last) * (holds ? 1.1f : 0.6f));
        stride[index] = residual > 0 ? length : -length;
        return length * residual;
    }

    /** Lets multipliers that had settled move again. */
    void restart() {
        for (int k = 0; k < stride.length; k++) {
            if (stride[k] != 0 && Math.abs(stride[k]) < LEAST_ON_RESTART) {
                stride[k] = Math.copySign(LEAST_ON_RESTART, stride[k]);
            }
        }
    }
}
