package org.subascent.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.subascent.io.input.LoadedProblem;
import org.subascent.io.output.Figures;
import org.subascent.io.output.Outcome;
import org.subascent.io.output.ResultCsv;
import org.subascent.io.output.ResultJson;
import org.subascent.io.output.ResultParts;
import org.subascent.io.output.ResultText;
import org.subascent.io.output.Sparkline;
import org.subascent.planner.BudgetChoice;
import org.subascent.planner.Planner;
import org.subascent.problem.Problem;
import org.subascent.report.Report;
import org.subascent.solver.Options;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;
import org.subascent.solver.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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
            "  subascent solve problem.json --within 30%% --report plan.html",
            "  subascent solve items.csv --target 1200000",
            "  subascent solve items.csv --min-average-return 2.5",
            "  subascent solve problem.json --gap 1e-6 --time-limit 60 --json -",
            "",
            "Exit codes: 0 a result, 2 bad usage or input, 3 infeasible, 4 the back end is",
            "not available, 130 interrupted (the best plan so far is written), 1 a bug."
        })
final class SolveCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    ProblemFlags problemFlags = new ProblemFlags();

    @Option(
            names = "--target",
            paramLabel = "V",
            converter = Decimal.class,
            description = "Find the least budget that reaches this value. It needs no budget.")
    @Nullable
    Double target;

    @Mixin
    PlanningFlags planningFlags = new PlanningFlags();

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
        planningFlags.validate(target);
        List<String> choosing = planningFlags.choosingTheBudget(target);
        Outputs outputs = new Outputs(terminal, outputFlags.paths());
        options = longRunFlags.addTo(options, outputs);
        if (options.checkpoint().isPresent() && !choosing.isEmpty()) {
            throw new UsageException("--checkpoint resumes one solve, but " + choosing.get(0) + " takes several");
        }
        Session session = new Session(terminal, problemFlags);
        LoadedProblem loaded = session.loaded();
        if (!loaded.hasBudget() && choosing.isEmpty()) {
            throw new UsageException("there is no budget: give --budget, or \"budget\" in problem.json");
        }
        outputs.protect(loaded.inputFiles());
        session.warnAll(solverFlags.warnings(loaded.problem()));

        try (CtrlC ctrlC = new CtrlC(terminal.cancellation())) {
            Outcome outcome = session.run(options, ctrlC, watched -> solve(session, watched));
            session.warnAll(outcome.warnings());
            outputs.write(new Plan(outcome, terminal.sparkline()));
            return outcome.status() == Status.INTERRUPTED ? ExitCode.INTERRUPTED : ExitCode.OK;
        } finally {
            longRunFlags.close();
        }
    }

    private Outcome solve(Session session, Options options) {
        long start = System.nanoTime();
        LoadedProblem loaded = session.loaded();
        Problem problem = planningFlags.narrow(loaded.problem());
        Optional<BudgetChoice> choice = chooseBudget(problem, loaded.hasBudget(), options);
        Result result = choice.map(BudgetChoice::result).orElseGet(() -> Solver.solve(problem, options));
        List<String> warnings = new ArrayList<>(session.warnings());
        warnings.addAll(choice.map(chosen -> chosen.effort().warnings()).orElse(result.warnings()));
        return new Outcome(
                result,
                Planner.explain(result),
                planningFlags.question(loaded, target),
                choice,
                loaded.summary(),
                session.readSeconds(),
                (System.nanoTime() - start) / 1e9,
                warnings);
    }

    private Optional<BudgetChoice> chooseBudget(Problem problem, boolean hasBudget, Options options) {
        if (target != null) {
            return Optional.of(Planner.leastBudget(problem, target, options));
        }
        Double average = planningFlags.minAverageReturn;
        if (average != null) {
            double cap = hasBudget ? problem.budget() : Double.POSITIVE_INFINITY;
            return Optional.of(Planner.mostValueAtAverageReturn(problem, average, cap, options));
        }
        Double minReturn = planningFlags.minReturn;
        if (minReturn == null) {
            return Optional.empty();
        }
        double budget = hasBudget
                ? problem.budget()
                : Planner.ampleBudget(problem, minReturn)
                        .orElseThrow(() -> new UsageException("returns may never fall below "
                                + Figures.readable(minReturn) + ": give --budget, or a max for every item"));
        return Optional.of(Planner.stopAtReturn(problem.withBudget(budget), minReturn, options));
    }

    private record Plan(Outcome outcome, Sparkline marks) implements Outputs.Rendering {
        @Override
        public List<String> text() {
            return ResultText.lines(outcome, marks);
        }

        @Override
        public void writeParts(ResultParts.Sink sink) {
            ResultParts.write(outcome, sink);
        }

        @Override
        public void write(Outputs.Format format, OutputStream out, boolean standardOutput) throws IOException {
            switch (format) {
                case JSON -> ResultJson.write(outcome, out);
                case CSV, PLANS -> ResultCsv.write(outcome, out, standardOutput);
                case REPORT -> Report.write(outcome, out);
            }
        }
    }
}
