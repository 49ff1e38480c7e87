package org.subascent.guess;

import org.subascent.ascent.CoordinateAscentPlusPlus;
import org.subascent.engine.Engine;
import org.subascent.model.Instance;
import org.subascent.model.Solution;

/** One thread's part in the contest of the guesses: it skips those that repeat another, or whose bound cannot win. */
final class Pruning implements CoordinateAscentPlusPlus.Contest {
    /** An amount found alone bounds one found beside another item only up to rounding. */
    private static final double NEARLY = 1 - 1e-6;

    private final Guesses guesses;
    private final Engine engine;
    private final Instance instance;
    private final GuessBound root;

    // The last (h1, v1) admitted, by its first guess. Its bound is costly, so it is kept from slice to slice.
    private long start = -1;
    private GuessBound bound;
    private boolean firstStaysPut;

    // The last guess asked about, and its y2.
    private long last = -1;
    private double lastAmount;

    Pruning(Guesses guesses, Engine engine, GuessBound root) {
        this.guesses = guesses;
        this.engine = engine;
        this.root = root;
        instance = engine.instance();
        bound = root;
    }

    @Override
    public boolean admitsStart(int h1, int j1, double y1) {
        engine.workers().checkStop();
        long first = guesses.numbering().first(h1, j1);
        boolean repeats = j1 > 0 && y1 == guesses.amountAlone(h1, j1 - 1);
        if (repeats || !guesses.couldWin(first, root.with(h1, y1))) {
            return false;
        }
        if (first != start) {
            bound = root.fix(engine, h1, y1);
            firstStaysPut = y1 == instance.low(h1);
            start = first;
        }
        return true;
    }

    @Override
    public boolean admitsFrom(CoordinateAscentPlusPlus.Guess guess) {
        engine.workers().checkStop();
        int h2 = guess.h2();
        // With the first item unraised, the same plan comes from the guess with the two swapped.
        if (firstStaysPut && (guesses.values().get(h2, guess.j2()) > 0 || h2 < guess.h1())) {
            return false;
        }
        double atLeast = instance.low(h2) + NEARLY * (guesses.amountAlone(h2, guess.j2()) - instance.low(h2));
        return guesses.couldWin(guesses.numbering().number(guess), bound.withAtLeast(h2, atLeast));
    }

    @Override
    public boolean admits(CoordinateAscentPlusPlus.Guess guess, double y2) {
        long number = guesses.numbering().number(guess);
        boolean repeats = guess.j2() > 0 && number == last + 1 && y2 == lastAmount;
        last = number;
        lastAmount = y2;
        return !repeats && guesses.couldWin(number, bound.with(guess.h2(), y2));
    }

    @Override
    public void mark(CoordinateAscentPlusPlus.Guess guess, Solution candidate) {
        guesses.offer(new Guesses.Best(guesses.numbering().number(guess), candidate.value(), candidate.x()));
    }
}
