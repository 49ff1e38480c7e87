package org.subascent.checkpoint;

import java.util.List;
import org.subascent.ascent.GuessRanges.Range;
import org.subascent.ascent.Guesses;

/**
 * How far the guesses have come.
 *
 * @param enough the value from which all guesses count as equal; kept, since a later release may prove another bound
 * @param best beats or is every finished guess
 */
public record Checkpoint(Fingerprint fingerprint, double enough, List<Range> finished, Guesses.Best best) {}
