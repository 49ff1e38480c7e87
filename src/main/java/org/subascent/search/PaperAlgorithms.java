package org.subascent.search;

import java.util.Optional;
import java.util.function.Consumer;
import org.subascent.ascent.Accuracy;
import org.subascent.ascent.Assumptions;
import org.subascent.ascent.CoordinateAscent;
import org.subascent.ascent.CoordinateAscentPlus;
import org.subascent.ascent.CoordinateAscentPlusPlus;
import org.subascent.bound.Certificate;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.greedy.Ascents;
import org.subascent.guess.GuessStage;
import org.subascent.guess.Numbering;
import org.subascent.model.Instance;
import org.subascent.model.Solution;
import org.subascent.problem.InvalidProblemException;
import org.subascent.runtime.Stopped;
import org.subascent.runtime.Tuning;

/** The three algorithms of the paper as whole solves: each makes a plan, proves a bound, and states its guarantee. */
public final class PaperAlgorithms {
    static final String PLUS = "Coordinate-Ascent+";
    private static final String PLUS_PLUS = "Coordinate-Ascent++";

    private final Engine engine;
    private final Instance instance;
    private final Incumbent incumbent;
    private final Guarantee guarantee;
    private final Ascents ascents;
    private final Consumer<String> notes;

    private boolean hasBound;

    public PaperAlgorithms(Engine engine, Incumbent incumbent, Guarantee guarantee, Consumer<String> notes) {
        this.engine = engine;
        this.incumbent = incumbent;
        this.guarantee = guarantee;
        this.notes = notes;
        instance = engine.instance();
        ascents = new Ascents(engine, incumbent, Tuning.LAUNCHES_BY_PAPER);
    }

    /**
     * Runs an algorithm under a time limit. How long a bound takes cannot be foretold, so {@link Auto#solve} first proves
     * one. Its plan is kept in reserve, and returned only if the algorithm is stopped with a worse one.
     */
    public void withReserve(double gap, Runnable algorithm) {
        Incumbent own = new Incumbent(instance, gap, engine.workers());
        hasBound = true;
        try {
            engine.reporter().report("bound", 0, 1);
            new Auto(engine.quiet(), own, new Guarantee(instance, own), Tuning.EPSILON).solve();
            algorithm.run();
        } catch (Stopped stopped) {
            if (incumbent.offer(new Solution(own.amounts(), own.value()))) {
                notes.accept(
                        "The algorithm was stopped with a plan worth less than a quick one of auto's, so this is that one.");
            }
            throw stopped;
        } finally {
            if (own.hasProof()) {
                incumbent.prove(own.bound());
                incumbent.prove(own.pricedBound().bound(), own.pricedBound().price());
            }
        }
    }

    public void coordinateAscent(Accuracy accuracy) {
        guarantee.runsWith(accuracy.slack());
        Ascents.Outcome outcome = ascents.coordinateAscent(accuracy);
        guarantee.completed("Coordinate-Ascent", accuracy, each -> CoordinateAscent.share(instance, each));
        offerAndProve(outcome);
    }

    public void coordinateAscentPlus(Accuracy accuracy) {
        guarantee.runsWith(accuracy.slack());
        offerAndProve(plus(accuracy));
    }

    private Ascents.Outcome plus(Accuracy accuracy) {
        Ascents.Outcome outcome = ascents.coordinateAscentPlus(accuracy);
        guarantee.completed(PLUS, accuracy, CoordinateAscentPlus::share);
        return outcome;
    }

    private void offerAndProve(Ascents.Outcome outcome) {
        incumbent.offer(outcome.plan());
        if (!hasBound && !incumbent.isSettled()) {
            new Certificate(engine, incumbent, outcome.price()).tighten(false);
        }
    }

    /** The best of the guesses, of Coordinate-Ascent+ at this accuracy, and of Coordinate-Ascent+ at its default. */
    public void coordinateAscentPlusPlus(Accuracy accuracy, GuessStage guesses) {
        if (Numbering.of(instance, accuracy.epsilon()).count() == Long.MAX_VALUE) {
            throw new InvalidProblemException("ca++ would make more guesses than can be counted; raise epsilon");
        }
        Accuracy usual = new Accuracy(Tuning.EPSILON, Ascents.defaultSlack(instance, Tuning.EPSILON));
        engine.reporter().announce(Guarantee.ofGuesses(instance, accuracy, usual));
        guarantee.runsWith(accuracy.slack());
        // Offered last, so that it changes nothing of the guesses: a checkpoint relies on those.
        Solution floor = plus(usual).plan();
        try {
            incumbent.offer(accuracy.equals(usual) ? floor : plus(accuracy).plan());
            // The winner must not depend on the back end, and the bound decides when a guess is good enough.
            Certificate certificate = new Certificate(engine.inner(), incumbent, 0);
            certificate.tighten(false);
            guess(certificate, accuracy, guesses);
        } finally {
            incumbent.offer(floor);
        }
    }

    /**
     * Ends a run of {@code auto} whose proof is weak: with Coordinate-Ascent++ at the finest epsilon that the effort
     * allows, if that guarantees more. If it does not, returns a note that says so.
     */
    public Optional<String> fallBack(Certificate certificate, GuessStage guesses) {
        double known = guarantee.share();
        if (incumbent.isSettled() || known >= 1 - 1 / Math.E) {
            return Optional.empty();
        }
        double pairs = (double) instance.size() * Math.max(1, instance.size() - 1);
        double values = Math.sqrt(Tuning.GUESSING_EFFORT / (pairs * Tuning.WORK_PER_GUESS * instance.work()));
        Accuracy accuracy = new Accuracy(Math.max(Tuning.EPSILON, 1 / Math.max(1, Math.floor(values) - 1)), 0);
        Optional<String> broken = Assumptions.broken(instance, Tuning.EPSILON);
        if (broken.isEmpty() && CoordinateAscentPlusPlus.share(accuracy) > known) {
            guess(certificate, accuracy, guesses);
            return Optional.empty();
        }
        return Optional.of("The bound proves less than 1 - 1/e of the best possible. "
                + broken.map(reason -> "The paper guarantees nothing here, since " + reason)
                        .orElse("At the epsilon that can be run unasked, ca++ would guarantee no more")
                + "; a time limit goes on narrowing the gap.");
    }

    private void guess(Certificate certificate, Accuracy accuracy, GuessStage guesses) {
        if (!incumbent.isSettled() && guesses.run(engine, certificate, accuracy)) {
            guarantee.completed(PLUS_PLUS, accuracy, CoordinateAscentPlusPlus::share);
        }
    }
}
