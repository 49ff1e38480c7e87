package org.subascent.guess;

import java.util.List;
import java.util.Optional;
import org.subascent.guess.GuessRanges.Range;

/** Keeps the progress of the guesses beyond the solve. One thread at a time calls it. */
public interface Store {
    /**
     * How far the guesses have come.
     *
     * @param enough the value from which all guesses count as equal; kept, since a later release may prove another bound
     * @param best beats or is every finished guess
     */
    record Snapshot(double enough, List<Range> finished, Guesses.Best best) {}

    /** What it held when the solve began. */
    Optional<Snapshot> saved();

    /** Whether the last save is long enough ago. */
    boolean isDue();

    void save(Snapshot snapshot);
}
