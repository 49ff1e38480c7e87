package org.subascent.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.subascent.problem.Problem;
import org.subascent.solver.BackendKind;
import org.subascent.solver.Options;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;

/** Solves on the CPU again and again, and prints the median time of the later half. Arguments: problem, seconds. */
public final class RepeatedSolves {
    private static final int LEAST_SOLVES = 5;

    private RepeatedSolves() {}

    public static void main(String[] args) {
        Problem read = Inputs.problem(args[0]);
        Options options = Options.builder().backend(BackendKind.CPU).build();
        long warmUntil = System.nanoTime() + (long) (1e9 * Double.parseDouble(args[1]));
        List<Double> seconds = new ArrayList<>();
        Result result;
        do {
            // The solver keeps what it has prepared for the same Items, and preparing belongs in the time.
            Problem fresh = Problem.of(read.items().toBuilder().build(), read.model(), read.budget());
            long start = System.nanoTime();
            result = Solver.solve(fresh, options);
            seconds.add((System.nanoTime() - start) / 1e9);
        } while (seconds.size() < LEAST_SOLVES || System.nanoTime() < warmUntil);
        List<Double> later = seconds.stream().skip(seconds.size() / 2).sorted().toList();
        System.out.printf(
                Locale.ROOT, "{\"seconds\": %s, \"value\": %s}%n", later.get(later.size() / 2), result.value());
    }
}
