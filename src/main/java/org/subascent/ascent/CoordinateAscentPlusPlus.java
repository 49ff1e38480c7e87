package org.subascent.ascent;

import org.subascent.model.Solution;

/**
 * Algorithm 4, Coordinate-Ascent++: {@link GuessedAscent} for every guess of two items h1, h2 and of their gains v1, v2.
 * The loop over h2 stands inside that over v1, so that the first raise is made once for all second items.
 */
public final class CoordinateAscentPlusPlus {
    /** The j1-th of the {@link GuessValues} for item h1, and the j2-th for h2. */
    public record Guess(int h1, int j1, int h2, int j2) {}

    /** The guesses that one call runs, in rising order, so that threads, machines and resumed runs can share them. */
    public interface Slice {
        int[] firstItems();

        int[] firstValues(int h1);

        int[] secondItems(int h1, int j1);

        int[] secondValues(int h1, int j1, int h2);
    }

    /** Keeps the best candidate solution, and rules out the guesses that cannot beat it. */
    public interface Contest {
        /** Whether a guess that first raises h1 to y1 could win. The other questions are about the last such start. */
        boolean admitsStart(int h1, int j1, double y1);

        /** Whether this guess, or one with a higher v2, could win. */
        boolean admitsFrom(Guess guess);

        /** Whether this guess could win, given that it raises h2 to y2. */
        boolean admits(Guess guess, double y2);

        void mark(Guess guess, Solution candidate);
    }

    private final GuessedAscent x0;
    private final GuessValues values;
    private final double epsilon;

    public CoordinateAscentPlusPlus(GuessedAscent x0, GuessValues values, double epsilon) {
        this.x0 = x0; // Line 2
        this.values = values;
        this.epsilon = epsilon;
    }

    /** The contest then holds the result, which is line 11. */
    public void run(Slice slice, Contest contest, GuessedAscent.Iterates iterates) {
        for (int h1 : slice.firstItems()) { // Line 1
            for (int j1 : slice.firstValues(h1)) { // Line 3
                double y1 = x0.leastAmount(h1, values.get(h1, j1)); // Line 4
                if (!contest.admitsStart(h1, j1, y1)) {
                    continue;
                }
                GuessedAscent x1 = x0.raise(h1, y1); // Line 5
                for (int h2 : slice.secondItems(h1, j1)) { // Line 1
                    double affordable = Math.max(0, x1.mostGain(h2));
                    for (int j2 : slice.secondValues(h1, j1, h2)) { // Line 6
                        Guess guess = new Guess(h1, j1, h2, j2);
                        double v2 = values.get(h2, j2);
                        if (v2 > affordable || !contest.admitsFrom(guess)) {
                            break;
                        }
                        double y2 = x1.leastAmount(h2, v2); // Line 7
                        if (contest.admits(guess, y2)) {
                            contest.mark(guess, x1.raiseAndAscend(h2, y2, iterates, epsilon)); // Lines 8 to 10
                        }
                    }
                }
            }
        }
    }

    /** Theorem 5.6: the share of the optimum that it reaches, less {@code epsilon (B + 2) L}. */
    public static double share(Accuracy accuracy) {
        return accuracy.greedyShare() - 4 * accuracy.epsilon();
    }
}
