package org.subascent.planner;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What an answer took, over all its solves. Immutable. */
public final class Effort {
    private final int solves;
    private final long evaluations;
    private final long launches;
    private final double seconds;
    private final double kernelSeconds;
    private final Map<String, Double> stageSeconds;
    private final List<String> warnings;

    Effort(
            int solves,
            long evaluations,
            long launches,
            double seconds,
            double kernelSeconds,
            Map<String, Double> stageSeconds,
            List<String> warnings) {
        this.launches = launches;
        this.kernelSeconds = kernelSeconds;
        this.stageSeconds = Collections.unmodifiableMap(new LinkedHashMap<>(stageSeconds));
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

    /** As {@link org.subascent.solver.Result#kernelSeconds()}, summed over the solves. */
    public double kernelSeconds() {
        return kernelSeconds;
    }

    /** As {@link org.subascent.solver.Result#launches()}, summed over the solves. */
    public long launches() {
        return launches;
    }

    /** As {@link org.subascent.solver.Result#stageSeconds()}, summed over the solves. */
    public Map<String, Double> stageSeconds() {
        return stageSeconds;
    }

    /** What went wrong in any solve without stopping it, each told once. */
    public List<String> warnings() {
        return warnings;
    }
}
