package org.subascent.guess;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.subascent.ascent.Accuracy;
import org.subascent.bound.Certificate;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.runtime.Stopped;

/** The stage of a solve that runs Coordinate-Ascent++'s guesses: here or on a cluster, afresh or from a checkpoint. */
public final class GuessStage {
    /** Other machines that run guesses. */
    @FunctionalInterface
    public interface Remote {
        /** Returns once the winner is decided. */
        void search(Engine engine, Guesses guesses, GuessRanges unfinished, Guesses.Finished finished);
    }

    private final Incumbent incumbent;
    private final double gap;
    private final @Nullable Store store;
    private final @Nullable Remote remote;
    private final List<String> notes = new ArrayList<>();
    private boolean began;

    public GuessStage(Incumbent incumbent, double gap, @Nullable Store store, @Nullable Remote remote) {
        this.incumbent = incumbent;
        this.gap = gap;
        this.store = store;
        this.remote = remote;
    }

    /**
     * Offers the incumbent the best guess, also when stopped.
     *
     * @return whether that is the best of all guesses, and not just the first that proves the gap asked for
     */
    public boolean run(Engine engine, Certificate certificate, Accuracy accuracy) {
        GuessBound bound = GuessBound.NONE;
        if (remote == null) {
            bound = GuessBound.of(engine, certificate, incumbent);
        } else {
            // The same proof, without the costly rest, which only executors use.
            certificate.prove();
        }
        began = true;
        double enough = saved().map(Store.Snapshot::enough)
                .orElse(incumbent.bound() - (1 - 1e-6) * gap * Math.abs(incumbent.bound()));
        Guesses.Best start = saved().map(Store.Snapshot::best)
                .orElse(new Guesses.Best(Guesses.NO_GUESS, incumbent.value(), incumbent.amounts()));
        Guesses guesses = new Guesses(engine, accuracy, bound, enough, start);
        try {
            search(engine, guesses);
        } catch (Stopped stopped) {
            incumbent.offer(guesses.best().x());
            throw stopped;
        }
        incumbent.offer(guesses.best().x());
        return guesses.best().value() < enough;
    }

    private void search(Engine engine, Guesses guesses) {
        Ledger ledger = new Ledger(guesses, engine.reporter(), store);
        GuessRanges unfinished = ledger.unfinished();
        long done = guesses.count() - unfinished.size();
        if (saved().isPresent()) {
            notes.add(String.format(
                    Locale.ROOT,
                    "Resumed from the checkpoint, with %,d of %,d guesses finished.",
                    done,
                    guesses.count()));
        }
        try {
            ledger.save();
            engine.reporter().report("guesses", done, guesses.count());
            if (remote == null) {
                unfinished.ranges().forEach(range -> guesses.search(range.from(), range.to(), ledger));
            } else {
                remote.search(engine, guesses, unfinished, ledger);
            }
            // Any that were not run come after a guess that is good enough.
            ledger.accept(0, guesses.count());
        } finally {
            ledger.save();
        }
    }

    /** A solve stopped before its guesses is still no worse than its checkpoint. */
    public void offerSavedPlan() {
        saved().ifPresent(saved -> incumbent.offer(saved.best().x()));
    }

    public List<String> notes() {
        return store != null && !began && saved().isEmpty()
                ? List.of("The solve ended before its guesses began, so no checkpoint was written.")
                : notes;
    }

    private Optional<Store.Snapshot> saved() {
        return store == null ? Optional.empty() : store.saved();
    }
}
