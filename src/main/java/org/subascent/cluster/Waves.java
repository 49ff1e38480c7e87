package org.subascent.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.subascent.guess.GuessRanges;
import org.subascent.guess.Guesses;
import org.subascent.runtime.Workers;

/**
 * Deals out guesses, lowest first, in waves of one task for each core. A wave is queued while the last still runs, so
 * that no core waits for the slowest, and carries the winner so far.
 */
public final class Waves {
    /** Long enough to hide a task's start, and short enough that most end before {@link Task#MOST_NANOS}. */
    private static final double AIMED_NANOS = Task.MOST_NANOS / 2.0;
    /** Below this, cutting the last guesses finer costs more than it saves. */
    private static final double LEAST_NANOS = AIMED_NANOS / 10;

    private static final double FIRST_SIZE = 4096;
    private static final double MOST_GROWTH = 16;

    private final Dispatcher.Session session;
    private final Guesses guesses;
    private final GuessRanges waiting;
    /** The first guess of each task that has not reported back. */
    private final TreeSet<Long> running = new TreeSet<>();

    private double size = FIRST_SIZE;
    // Recent tasks' guesses and time. Pruning makes the pace uneven, so older ones fade out.
    private double recentGuesses;
    private double recentNanos;

    /** Will run, and use up, the {@code waiting} guesses. */
    public Waves(Dispatcher.Session session, Guesses guesses, GuessRanges waiting) {
        this.session = session;
        this.guesses = guesses;
        this.waiting = waiting;
    }

    /** Returns once the winner is decided. Each outcome is passed on after the guesses have taken in its winner. */
    public void run(Workers workers, Consumer<Outcome> onOutcome) {
        while (hasWaiting() || (!running.isEmpty() && !guesses.isDecidedBefore(running.first()))) {
            workers.checkStop();
            int slots = session.slots();
            if (running.size() <= slots && hasWaiting()) {
                submit(slots);
            } else {
                session.awaitOutcome().ifPresent(outcome -> {
                    takeIn(outcome);
                    onOutcome.accept(outcome);
                });
            }
        }
    }

    private boolean hasWaiting() {
        return waiting.size() > 0 && !guesses.isDecidedBefore(waiting.first());
    }

    private void submit(int slots) {
        double least = 1;
        if (recentNanos > 0) {
            size = Math.min(MOST_GROWTH * size, AIMED_NANOS * recentGuesses / recentNanos);
            least = Math.min(size, LEAST_NANOS * recentGuesses / recentNanos);
            recentGuesses /= 2;
            recentNanos /= 2;
        }
        // Tasks shrink towards the end, so that all cores finish together.
        long each = (long) Math.ceil(Math.max(least, Math.min(size, waiting.size() / (2.0 * slots))));
        Guesses.Best best = guesses.best();
        List<Task> wave = new ArrayList<>();
        while (wave.size() < slots && hasWaiting()) {
            GuessRanges.Range range = waiting.takeFirst(toEndOfStart(each));
            running.add(range.from());
            wave.add(new Task(range.from(), range.to(), best.guess(), best.value()));
        }
        session.submit(wave);
    }

    /** About this many of the waiting guesses. A start that is cut is prepared twice, so whole ones are preferred. */
    private long toEndOfStart(long count) {
        return count < guesses.numbering().perStart()
                ? count
                : count - (waiting.first() + count) % guesses.numbering().perStart();
    }

    private void takeIn(Outcome outcome) {
        running.remove(outcome.task().from());
        Guesses.Best best = outcome.best();
        if (best != null) {
            guesses.offer(best);
        }
        waiting.add(outcome.reached(), outcome.task().to());
        recentGuesses += (double) (outcome.reached() - outcome.task().from());
        recentNanos += (double) outcome.nanos();
    }
}
