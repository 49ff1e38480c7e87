package org.subascent.solver;

import org.subascent.ascent.Accuracy;
import org.subascent.cluster.Job;
import org.subascent.guess.Guesses;
import org.subascent.problem.Problem;

/**
 * All that an executor needs to run guesses as the driver would.
 *
 * @param device the OpenCL device's number, or -1 for the most capable
 */
record GuessJob(
        Problem problem,
        Accuracy accuracy,
        double gap,
        BackendKind backend,
        int device,
        Precision precision,
        double enough,
        Guesses.Best start)
        implements Job {
    static GuessJob of(Problem problem, Options options, Accuracy accuracy, double enough, Guesses.Best start) {
        return new GuessJob(
                problem,
                accuracy,
                options.gap(),
                options.backend(),
                options.device().orElse(-1),
                options.precision(),
                enough,
                start);
    }

    Options options() {
        Options.Builder options = Options.builder()
                .algorithm(Algorithm.CA_PLUS_PLUS)
                .epsilon(accuracy.epsilon())
                .gap(gap)
                .backend(backend)
                .precision(precision);
        return (device < 0 ? options : options.device(device)).build();
    }

    @Override
    public Runner open() {
        return new GuessRunner(this);
    }
}
