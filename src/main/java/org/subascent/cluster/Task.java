package org.subascent.cluster;

import java.io.Serializable;

/** The guesses from {@code from} up to {@code to}, for one core, and the winner so far, by which to prune them. */
public record Task(long from, long to, long bestGuess, double bestValue) implements Serializable {
    /** A task reports back after about this long, done or not, so that a crash loses little and no core is waited for. */
    public static final long MOST_NANOS = 3_000_000_000L;
}
