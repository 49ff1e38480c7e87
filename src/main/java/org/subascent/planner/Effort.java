package org.subascent.planner;

import java.util.List;

/** What an answer took, over all its solves. Immutable. */
public final class Effort {
    private final int solves;
    private final long evaluations;
    private final double seconds;
    private final List<String> warnings;

    Effort(int solves, long evaluations, double seconds, List<String> warnings) {
        this.solves = solves;
        this.evaluations = evaluations;
        this.seconds = seconds;
        this.warnings = warnings;
    }

    public int solves() {
        return solves;
    }

    /** How many candidate steps the solves evaluated. */
    public long evaluations() {
        return evaluations;
    }

    /** The time from the question to its answer. */
    public double seconds() {
        return seconds;
    }

    /** What went wrong in any solve without stopping it, each told once. */
    public List<String> warnings() {
        return warnings;
    }
}
