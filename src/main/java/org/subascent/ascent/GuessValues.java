package org.subascent.ascent;

/**
 * The sets {@code J(x, h)} of Observation 5.5, less {@code F(x)}: the gains that are guessed for item h, which are the
 * multiples of epsilon times what it gains alone.
 */
public final class GuessValues {
    private final double epsilon;
    private final double[] gainsAlone;

    /** Keeps the array, which holds {@code F(u_h e_h)} for every h. */
    public GuessValues(double epsilon, double[] gainsAlone) {
        this.epsilon = epsilon;
        this.gainsAlone = gainsAlone;
    }

    /** How many values each item has. */
    public static int count(double epsilon) {
        return (int) (1 / epsilon + 1e-9) + 1;
    }

    /** The j-th value of item h, counted from 0. */
    public double get(int h, int j) {
        return Math.min(1, epsilon * j) * gainsAlone[h];
    }
}
