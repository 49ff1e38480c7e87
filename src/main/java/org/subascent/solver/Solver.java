package org.subascent.solver;

import org.subascent.problem.InfeasibleException;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.ObjectiveException;
import org.subascent.problem.Problem;

/**
 * Solves problems. It prints nothing, and separate solves may run on separate threads.
 *
 * <pre>{@code
 * Items items = Items.named("tv", "radio").curve(Curve.HILL).height(90, 40).scale(50, 10).shape(3, 2).build();
 * Result result = Solver.solve(Problem.of(items, Model.sum(), 100));
 * }</pre>
 */
public final class Solver {
    private Solver() {}

    /** Solves with the default options. */
    public static Result solve(Problem problem) {
        return solve(problem, Options.defaults());
    }

    /**
     * Returns a feasible plan with a proven bound, also when the time is up or the solve is cancelled.
     *
     * @throws InvalidProblemException if the problem breaks its model's conditions, or does not go with the options
     * @throws InfeasibleException if the minima cost more than the budget
     * @throws BackendUnavailableException if the back end or the cluster asked for cannot run
     * @throws CheckpointException if the checkpoint cannot be written, is damaged, or is of another solve
     * @throws ObjectiveException if a black box throws, returns no finite number, or falls
     */
    public static Result solve(Problem problem, Options options) {
        try (ResidentProblem resident = ResidentProblem.of(problem)) {
            return resident.solve(problem.budget(), options);
        }
    }
}
