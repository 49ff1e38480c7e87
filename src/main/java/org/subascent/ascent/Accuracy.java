package org.subascent.ascent;

import java.io.Serializable;

/**
 * How closely an ascent follows the best steps.
 *
 * @param epsilon the paper's parameter, which sets how fine the steps and the guesses are
 * @param slack by what share a step's ratio may lie below the best; in the paper it is 0
 */
public record Accuracy(double epsilon, double slack) implements Serializable {
    /**
     * What stands for the paper's {@code 1 - 1/e}. Lemma 3.3 uses nothing of a step but its ratio, so slack multiplies
     * the lemma's exponent by {@code 1 - slack}, and the later proofs go through unchanged.
     */
    double greedyShare() {
        return -Math.expm1(slack - 1);
    }
}
