package org.subascent.solver;

import org.subascent.ascent.Engine;
import org.subascent.ascent.GuessBound;
import org.subascent.ascent.Guesses;
import org.subascent.ascent.Incumbent;
import org.subascent.backend.Stopped;
import org.subascent.bound.Certificate;

/** The stage of a solve that runs Coordinate-Ascent++'s guesses. */
final class Guessing {
    private final Options options;
    private final Incumbent incumbent;

    Guessing(Options options, Incumbent incumbent) {
        this.options = options;
        this.incumbent = incumbent;
    }

    /** Offers the incumbent the best guess, also when stopped. */
    void run(Engine engine, Certificate certificate, double epsilon) {
        GuessBound bound = certificate.forGuesses();
        double enough = incumbent.bound() - (1 - 1e-6) * options.gap() * Math.abs(incumbent.bound());
        Guesses guesses = new Guesses(
                engine,
                epsilon,
                bound,
                enough,
                new Guesses.Best(Guesses.NO_GUESS, incumbent.value(), incumbent.amounts()));
        engine.reporter().report("guesses", 0, guesses.count());
        try {
            guesses.search(0, guesses.count());
        } catch (Stopped stopped) {
            incumbent.offer(guesses.best().x());
            throw stopped;
        }
        incumbent.offer(guesses.best().x());
    }
}
