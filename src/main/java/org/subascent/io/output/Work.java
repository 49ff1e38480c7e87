package org.subascent.io.output;

import java.util.Map;
import org.subascent.planner.Effort;
import org.subascent.solver.Result;

/** What an answer took beside its time: one solve's figures, or their sums over a planner's question. */
record Work(long evaluations, long launches, double kernelSeconds, Map<String, Double> stageSeconds) {
    static Work of(Result result) {
        return new Work(result.evaluations(), result.launches(), result.kernelSeconds(), result.stageSeconds());
    }

    static Work of(Effort effort) {
        return new Work(effort.evaluations(), effort.launches(), effort.kernelSeconds(), effort.stageSeconds());
    }
}
