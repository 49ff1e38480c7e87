package org.subascent.problem;

import org.subascent.problem.InvalidProblemException.Place;

/** The checks that numbers in every table share. */
final class Rules {
    private Rules() {}

    static boolean isAmount(double value) {
        return value >= 0 && value < Double.POSITIVE_INFINITY;
    }

    static void requireAmount(double value, String table, int row, int entry, String column) {
        if (!isAmount(value)) {
            throw new InvalidProblemException(
                    new Place(table, row, entry, column), "must be a finite number, 0 or more, but is " + value);
        }
    }

    static void requirePositive(double value, String table, int row, int entry, String column) {
        if (!isAmount(value) || value == 0) {
            throw new InvalidProblemException(
                    new Place(table, row, entry, column), "must be a finite number above 0, but is " + value);
        }
    }
}
