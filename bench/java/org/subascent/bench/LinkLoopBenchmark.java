package org.subascent.bench;

import java.util.Arrays;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;
import org.subascent.curve.Candidates;
import org.subascent.curve.FastestLanes;
import org.subascent.curve.Lanes;
import org.subascent.curve.ScalarLanes;
import org.subascent.model.Instance;
import org.subascent.model.Plan;

/** A scan's loop over links alone, on all cores: full vectors of steps, with none to list and no curve to evaluate. */
@State(Scope.Thread)
@Threads(Threads.MAX)
public class LinkLoopBenchmark {
    private static final int STEPS = 3 * Lanes.WIDTH;

    /** The path of a problem.json. */
    @Param({})
    public String problem;

    @Param({})
    public boolean vectors;

    private final Candidates steps = new Candidates();
    private Plan plan;
    private long links;

    @AuxCounters
    @State(Scope.Thread)
    public static class Counts {
        /** Links times candidate steps. */
        public long terms;
    }

    @Setup
    public void open() {
        plan = Plan.lowest(new Instance(Inputs.problem(problem)));
        links = plan.instance().problem().model().links().orElseThrow().size();
        steps.lanes = vectors ? FastestLanes.vector().orElseThrow() : new ScalarLanes();
        steps.count = STEPS;
        Arrays.setAll(steps.rise, k -> 0.1 * (k + 1));
    }

    @Benchmark
    public double gains(Counts counts) {
        double sum = 0;
        for (int item = 0; item < plan.instance().size(); item++) {
            plan.state().gains(item, steps);
            sum += steps.gain[STEPS - 1];
        }
        counts.terms += links * STEPS;
        return sum;
    }
}
