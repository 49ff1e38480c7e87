package org.subascent.solver;

import org.jspecify.annotations.Nullable;
import org.subascent.ascent.Engine;
import org.subascent.ascent.GuessRanges;
import org.subascent.ascent.Guesses;

/** Keeps account of the finished guesses, for the checkpoint and for the progress that listeners hear. */
final class Ledger implements Guesses.Finished {
    private final Thread solving = Thread.currentThread();
    private final GuessRanges finished = new GuessRanges();
    private final Guesses guesses;
    private final double enough;
    private final Engine.Reporter reporter;
    private final @Nullable Checkpointing checkpointing;

    Ledger(Guesses guesses, double enough, Engine.Reporter reporter, @Nullable Checkpointing checkpointing) {
        this.guesses = guesses;
        this.enough = enough;
        this.reporter = reporter;
        this.checkpointing = checkpointing;
        if (checkpointing != null) {
            checkpointing
                    .saved()
                    .ifPresent(saved -> saved.finished().forEach(range -> finished.add(range.from(), range.to())));
        }
    }

    synchronized GuessRanges unfinished() {
        return finished.missing(guesses.count());
    }

    @Override
    public void accept(long from, long to) {
        long done;
        synchronized (this) {
            finished.add(from, to);
            done = finished.size();
            if (checkpointing != null && checkpointing.isDue()) {
                save();
            }
        }
        if (solving.equals(Thread.currentThread())) {
            reporter.report("guesses", done, guesses.count());
        }
    }

    /** Under the lock, so that no guess is saved as finished that the saved winner has not taken in. */
    synchronized void save() {
        if (checkpointing != null) {
            checkpointing.save(enough, finished.ranges(), guesses.best());
        }
    }
}
