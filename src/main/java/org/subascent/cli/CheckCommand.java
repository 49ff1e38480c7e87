package org.subascent.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.io.input.LoadedProblem;
import org.subascent.io.output.CheckOutput;
import org.subascent.io.output.ConstraintCheck;
import org.subascent.model.Instance;
import org.subascent.planner.Check;
import org.subascent.problem.Constraint;
import org.subascent.problem.InfeasibleException;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.Items;
import org.subascent.problem.Problem;
import org.subascent.solver.BackendKind;
import org.subascent.solver.Options;
import org.subascent.solver.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        description = "Probe whether the objective is monotone and submodular, and has diminishing returns.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Example:",
            "  subascent check examples/s-curve/problem.json",
            "",
            "Sampling can refute a property, but cannot prove it. The exit code is 2 if the",
            "problem breaks a property or a condition that the solver needs, and 3 if no",
            "plan is found that meets its constraints."
        })
final class CheckCommand implements Callable<Integer> {
    /** A gap that the first plan found will prove. */
    private static final double ANY_PLAN = 0.999;

    /** Stands in for a budget where nothing is probed, and so no range is needed. */
    private static final double AMPLE_BUDGET = 1e15;

    private final Terminal terminal;

    @Option(
            names = "--probes",
            paramLabel = "N",
            converter = Decimal.Whole.class,
            description = "How many points to probe. Default: 2,000, and fewer for a large problem.")
    @Nullable
    Integer probes;

    @Option(
            names = "--seed",
            paramLabel = "N",
            converter = Decimal.Whole.class,
            description = "The same seed gives the same points. Default: 1.")
    int seed = 1;

    @Option(
            names = "--json",
            paramLabel = "FILE",
            description = "Write the findings with their whole points; - is standard output.")
    @Nullable
    Path json;

    @Mixin
    ProblemFlags problemFlags = new ProblemFlags();

    CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (probes != null && probes < 1) {
            throw new UsageException("--probes must be 1 or more, but is " + probes);
        }
        Outputs outputs = new Outputs(terminal, json == null ? Map.of() : Map.of(Outputs.Format.JSON, json));
        LoadedProblem loaded = problemFlags.load(terminal::warn);
        outputs.protect(loaded.inputFiles());
        Problem problem = loaded.hasBudget() ? loaded.problem() : withBudgetForAll(loaded.problem());
        Check check;
        try {
            check = Check.of(problem, probes == null ? Check.usualProbes(problem) : probes, seed);
        } catch (InvalidProblemException e) {
            throw loaded.explain(e);
        }
        Optional<String> refusal = refusal(problem, loaded);
        boolean solvable = refusal.isEmpty() && !check.refutesSolvability();
        ConstraintCheck constraints = checkConstraints(problem, loaded.hasBudget(), solvable);
        CheckOutput output = new CheckOutput(check, problem.items(), refusal, constraints, loaded.summary());
        outputs.write(new Findings(output));
        return output.passed() ? ExitCode.OK : output.isValid() ? ExitCode.INFEASIBLE : ExitCode.BAD_INPUT;
    }

    /** Looks for any plan that meets them, unless a share has no budget to be of. */
    private static ConstraintCheck checkConstraints(Problem problem, boolean hasBudget, boolean solvable) {
        List<Constraint> constraints = problem.constraints();
        boolean hasShares = constraints.stream().anyMatch(Constraint::hasShare);
        if (constraints.isEmpty() || !solvable || (hasShares && !hasBudget)) {
            return new ConstraintCheck(constraints, false, Optional.empty());
        }
        try {
            Solver.solve(
                    problem,
                    Options.builder().backend(BackendKind.CPU).gap(ANY_PLAN).build());
            return new ConstraintCheck(constraints, true, Optional.empty());
        } catch (InfeasibleException obstacle) {
            return new ConstraintCheck(constraints, true, Optional.of(obstacle));
        }
    }

    private static Problem withBudgetForAll(Problem problem) {
        Items items = problem.items();
        double all = IntStream.range(0, items.size())
                .mapToDouble(item -> items.cost(item) * items.max(item))
                .sum();
        if (!Double.isFinite(all) && problem.model().periods().isPresent()) {
            return problem.withBudget(AMPLE_BUDGET);
        }
        if (!Double.isFinite(all)) {
            throw new UsageException("there is no range to probe: give --budget, or a max for every item");
        }
        return problem.withBudget(all);
    }

    /** The built-in models' conditions are not sampled, but checked exactly, as a solve does. */
    private static Optional<String> refusal(Problem problem, LoadedProblem loaded) {
        try {
            new Instance(problem);
            return Optional.empty();
        } catch (InvalidProblemException e) {
            return Optional.of(String.valueOf(loaded.explain(e).getMessage()));
        }
    }

    private record Findings(CheckOutput output) implements Outputs.Rendering {
        @Override
        public List<String> text() {
            return output.lines();
        }

        @Override
        public void write(Outputs.Format format, OutputStream out, boolean standardOutput) throws IOException {
            output.writeJson(out);
        }
    }
}
