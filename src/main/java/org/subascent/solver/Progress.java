package org.subascent.solver;

/** A moment of a solve. */
public final class Progress {
    private final String stage;
    private final long done;
    private final long total;
    private final double value;
    private final double upperBound;
    private final double seconds;

    Progress(String stage, long done, long total, double value, double upperBound, double seconds) {
        this.stage = stage;
        this.done = done;
        this.total = total;
        this.value = value;
        this.upperBound = upperBound;
        this.seconds = seconds;
    }

    /** What is running, for people to read: ascent, guesses, bound, improve or branch. */
    public String stage() {
        return stage;
    }

    /** How much of the stage's {@link #total()} is done. */
    public long done() {
        return done;
    }

    /** The stage's size: the number of guesses in Coordinate-Ascent++, else a scale for {@link #done()}. */
    public long total() {
        return total;
    }

    /** The value of the best plan so far. */
    public double value() {
        return value;
    }

    /** The lowest bound proven so far. */
    public double upperBound() {
        return upperBound;
    }

    /** Time since the solve began. */
    public double seconds() {
        return seconds;
    }
}
