package org.subascent.guess;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.subascent.engine.Engine;

/** Keeps account of the finished guesses, for the store and for the progress that listeners hear. */
final class Ledger implements Guesses.Finished {
    private final Thread solving = Thread.currentThread();
    private final GuessRanges finished = new GuessRanges();
    private final AtomicLong done = new AtomicLong();
    private final Guesses guesses;
    private final Engine.Reporter reporter;
    private final @Nullable Store store;

    Ledger(Guesses guesses, Engine.Reporter reporter, @Nullable Store store) {
        this.guesses = guesses;
        this.reporter = reporter;
        this.store = store;
        if (store != null) {
            store.saved().ifPresent(saved -> saved.finished().forEach(range -> finished.add(range.from(), range.to())));
        }
        done.set(finished.size());
    }

    /** Those that were unfinished when the solve began. Ask before any guess runs. */
    synchronized GuessRanges unfinished() {
        return finished.missing(guesses.count());
    }

    @Override
    public void accept(long from, long to) {
        long now = Math.min(guesses.count(), done.addAndGet(to - from));
        if (store != null) {
            synchronized (this) {
                finished.add(from, to);
                if (store.isDue()) {
                    save();
                }
            }
        }
        if (solving.equals(Thread.currentThread())) {
            reporter.report("guesses", now, guesses.count());
        }
    }

    /** Under the lock, so that no guess is saved as finished that the saved winner has not taken in. */
    synchronized void save() {
        if (store != null) {
            store.save(new Store.Snapshot(guesses.enough(), finished.ranges(), guesses.best()));
        }
    }
}
