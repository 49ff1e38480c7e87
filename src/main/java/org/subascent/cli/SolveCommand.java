package org.subascent.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.subascent.io.LoadedProblem;
import org.subascent.io.output.Outcome;
import org.subascent.io.output.ResultCsv;
import org.subascent.io.output.ResultJson;
import org.subascent.io.output.ResultText;
import org.subascent.problem.InvalidProblemException;
import org.subascent.solver.Options;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;
import org.subascent.solver.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "solve",
        description = "Find the best plan for a budget, with a proof of how good it is.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  subascent solve examples/media-plan/problem.json",
            "  subascent solve items.csv --budget 500000 --out plan.csv",
            "  subascent solve problem.json --gap 1e-6 --time-limit 60 --json -",
            "",
            "Exit codes: 0 a result, 2 bad usage or input, 3 infeasible, 4 the back end is",
            "not available, 130 interrupted (the best plan so far is written), 1 a bug."
        })
final class SolveCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    ProblemFlags problemFlags = new ProblemFlags();

    @Mixin
    SolverFlags solverFlags = new SolverFlags();

    @Mixin
    LongRunFlags longRunFlags = new LongRunFlags();

    @Mixin
    OutputFlags outputFlags = new OutputFlags();

    SolveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Options options = solverFlags.options();
        Outputs outputs = outputFlags.open(terminal);
        options = longRunFlags.addTo(options, outputs);

        List<String> warnings = new ArrayList<>();
        Consumer<String> warn = warning -> {
            warnings.add(warning);
            terminal.warn(warning);
        };
        long start = System.nanoTime();
        LoadedProblem loaded = problemFlags.load(warn);
        double readSeconds = (System.nanoTime() - start) / 1e9;
        if (!loaded.hasBudget()) {
            throw new UsageException("there is no budget: give --budget, or \"budget\" in problem.json");
        }
        outputs.protect(loaded.inputFiles());

        try (CtrlC ctrlC = new CtrlC()) {
            Result result = solve(
                    loaded,
                    options.toBuilder().cancellation(ctrlC.cancellation()).build());
            result.warnings().forEach(warn);
            outputs.write(new Plan(new Outcome(result, loaded.summary(), readSeconds, warnings)));
            return result.status() == Status.INTERRUPTED ? ExitCode.INTERRUPTED : ExitCode.OK;
        } finally {
            longRunFlags.close();
        }
    }

    private Result solve(LoadedProblem loaded, Options options) {
        try (ProgressDisplay progress = new ProgressDisplay(terminal, options)) {
            return Solver.solve(
                    loaded.problem(), options.toBuilder().listener(progress).build());
        } catch (InvalidProblemException e) {
            throw loaded.explain(e);
        } catch (OutOfMemoryError e) {
            throw new UsageException(MemoryAdvice.forSolving(loaded.problem()));
        }
    }

    private record Plan(Outcome outcome) implements Outputs.Rendering {
        @Override
        public List<String> text() {
            return ResultText.lines(outcome);
        }

        @Override
        public void write(Outputs.Format format, OutputStream out, boolean standardOutput) throws IOException {
            switch (format) {
                case JSON -> ResultJson.write(outcome, out);
                case CSV -> ResultCsv.write(outcome, out, standardOutput);
            }
        }
    }
}
