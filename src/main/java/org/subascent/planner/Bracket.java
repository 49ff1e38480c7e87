package org.subascent.planner;

import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;

/** Two amounts, between which a rising test starts to hold. */
record Bracket(double below, double holding) {
    private static final double LONGEST_STRIDE = 65_536;
    private static final double TINY = 1e-300;

    /** Strides out from 1, so that no amount is tried that is far beyond need. Empty if even the most fails. */
    static Optional<Bracket> around(DoublePredicate holds, double most, IntPredicate halvings) {
        double at = Math.min(1, most);
        boolean downwards = holds.test(at);
        for (double stride = 4; ; stride = Math.min(LONGEST_STRIDE, stride * stride)) {
            if (downwards ? at < TINY : at >= most) {
                return downwards ? Optional.of(new Bracket(0, at)) : Optional.empty();
            }
            double next = downwards ? at / stride : Math.min(most, at * stride);
            if (holds.test(next) != downwards) {
                return Optional.of(new Bracket(Math.min(at, next), Math.max(at, next)).halve(holds, halvings));
            }
            at = next;
        }
    }

    /** Halves for as long as {@code goesOn} allows, given how often it has. */
    Bracket halve(DoublePredicate holds, IntPredicate goesOn) {
        Bracket bracket = this;
        for (int k = 0; goesOn.test(k); k++) {
            double middle = bracket.middle();
            if (middle <= bracket.below || middle >= bracket.holding) {
                break;
            }
            bracket = holds.test(middle) ? new Bracket(bracket.below, middle) : new Bracket(middle, bracket.holding);
        }
        return bracket;
    }

    /** By ratio while the ends are far apart. */
    double middle() {
        return below > 0 && holding > 4 * below ? Math.sqrt(below) * Math.sqrt(holding) : below + width() / 2;
    }

    double width() {
        return holding - below;
    }
}
