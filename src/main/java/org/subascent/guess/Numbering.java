package org.subascent.guess;

import org.subascent.ascent.CoordinateAscentPlusPlus;
import org.subascent.ascent.GuessValues;
import org.subascent.model.Instance;

/**
 * Numbers the guesses in the order of Algorithm 4's loops. Checkpoints store these numbers, so they are part of that
 * format. A start is a first item with a value for it; the guesses of one start have consecutive numbers.
 *
 * @param values how many values are guessed for each item
 */
public record Numbering(int items, int values) {
    public static Numbering of(Instance instance, double epsilon) {
        return new Numbering(instance.size(), GuessValues.count(epsilon));
    }

    /** How many guesses there are, or {@link Long#MAX_VALUE} if too many to number. */
    public long count() {
        long starts = (long) items * values;
        return (double) starts * perStart() > 0x1p62 ? Long.MAX_VALUE : starts * perStart();
    }

    public long perStart() {
        return (items - 1L) * values;
    }

    /** The first guess of a start. */
    long first(int h1, int j1) {
        return ((long) h1 * values + j1) * perStart();
    }

    long number(CoordinateAscentPlusPlus.Guess guess) {
        int other = guess.h2() < guess.h1() ? guess.h2() : guess.h2() - 1;
        return first(guess.h1(), guess.j1()) + (long) other * values + guess.j2();
    }
}
