package org.subascent.io.input;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.subascent.io.table.Messages;
import org.subascent.io.table.Table;

/** Warns of an empty cell among filled ones, which is more often a slip than a wish for the default of 1. */
final class BlankCells {
    private BlankCells() {}

    static void warn(Table table, String key, double[] values, IntPredicate matters, Consumer<String> warnings) {
        if (table.hasBlanks(key)) {
            warn(values, matters, row -> table.place(row, key), warnings);
        }
    }

    /** An empty cell is NaN. */
    static void warn(double[] values, IntPredicate matters, IntFunction<String> place, Consumer<String> warnings) {
        int first = -1;
        int blanks = 0;
        boolean filled = false;
        for (int row = 0; row < values.length; row++) {
            if (!Double.isNaN(values[row])) {
                filled = true;
            } else if (matters.test(row) && blanks++ == 0) {
                first = row;
            }
        }
        if (filled && blanks > 0) {
            warnings.accept(place.apply(first) + ": has no value, so it is taken as 1"
                    + (blanks > 1 ? ", as on " + Messages.count(blanks - 1, "more row") : ""));
        }
    }
}
