package org.subascent.planner;

import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;

/** Two amounts, between which a rising test starts to hold. */
record Bracket(double below, double holding) {
    private static final double LARGEST_FACTOR = 65_536;
    private static final double TINY = 1e-300;

    /** Searches from 1 by growing factors, so that no amount far beyond need is tried. Empty if even the most fails. */
    static Optional<Bracket> around(DoublePredicate holds, double most, IntPredicate halvings) {
        double at = Math.min(1, most);
        boolean downwards = holds.test(at);
        for (double factor = 4; ; factor = Math.min(LARGEST_FACTOR, factor * factor)) {
            if (downwards ? at < TINY : at >= most) {
                return downwards ? Optional.of(new Bracket(0, at)) : Optional.empty();
            }
            double next = downwards ? at / factor : Math.min(most, at * factor);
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
