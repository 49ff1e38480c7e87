package org.subascent.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.io.input.LoadedProblem;
import org.subascent.io.output.Figures;
import org.subascent.io.output.Question;
import org.subascent.io.output.ResultParts;
import org.subascent.io.output.SweepFiles;
import org.subascent.io.output.SweepOutcome;
import org.subascent.io.output.SweepText;
import org.subascent.planner.Planner;
import org.subascent.planner.Sweep;
import org.subascent.report.Report;
import org.subascent.solver.Options;
import org.subascent.solver.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        description = "Find the value, the bound and the marginal return over a range of budgets.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  subascent sweep examples/media-plan/problem.json --report frontier.html",
            "  subascent sweep items.csv --from 100000 --to 900000 --steps 9 --out sweep.csv",
            "",
            "--time-limit and Ctrl-C cover the whole sweep."
        })
final class SweepCommand implements Callable<Integer> {
    private static final int MOST_STEPS = 10_000;

    private final Terminal terminal;

    @Option(
            names = "--from",
            paramLabel = "A",
            converter = Decimal.class,
            description = "The first budget. Default: 0.")
    double from;

    @Option(
            names = "--to",
            paramLabel = "B",
            converter = Decimal.class,
            description = "The last budget. Default: twice the problem's.")
    @Nullable
    Double to;

    @Option(
            names = "--steps",
            paramLabel = "N",
            converter = Decimal.Whole.class,
            description = "How many evenly spaced budgets, both ends included. Default: 11.")
    int steps = 11;

    @Mixin
    ProblemFlags problemFlags = new ProblemFlags();

    @Mixin
    PlanningFlags planningFlags = new PlanningFlags();

    @Mixin
    SolverFlags solverFlags = new SolverFlags();

    @Mixin
    OutputFlags outputFlags = new OutputFlags();

    @Option(
            names = "--plans",
            paramLabel = "FILE.csv",
            description = "Write every item's amount under each budget; - is standard output.")
    @Nullable
    Path plans;

    SweepCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Options options = solverFlags.options();
        planningFlags.validate(null);
        Map<Outputs.Format, Path> paths = outputFlags.paths();
        Optional.ofNullable(plans).ifPresent(path -> paths.put(Outputs.Format.PLANS, path));
        Outputs outputs = new Outputs(terminal, paths);
        Session session = new Session(terminal, problemFlags);
        LoadedProblem loaded = session.loaded();
        double[] budgets = budgets(loaded);
        outputs.protect(loaded.inputFiles());
        session.warnAll(solverFlags.warnings(loaded.problem()));
        try (CtrlC ctrlC = new CtrlC(terminal.cancellation())) {
            Sweep sweep = session.run(
                    options, ctrlC, watched -> Planner.sweep(planningFlags.narrow(loaded.problem()), budgets, watched));
            warnOfSkipped(budgets, sweep, session);
            session.warnAll(sweep.effort().warnings());
            Question question = planningFlags.question(loaded, null);
            outputs.write(new Frontier(
                    new SweepOutcome(sweep, question, loaded.summary(), session.readSeconds(), session.warnings())));
            return sweep.status() == Status.INTERRUPTED ? ExitCode.INTERRUPTED : ExitCode.OK;
        }
    }

    private double[] budgets(LoadedProblem loaded) {
        if (to == null && !loaded.hasBudget()) {
            throw new UsageException("there is no budget to sweep up to: give --to");
        }
        double last = to != null
                ? to
                : Math.min(Double.MAX_VALUE, 2 * loaded.problem().budget());
        if (from < 0 || last < from) {
            throw new UsageException("a sweep runs from 0 or more upwards, but --from is " + Figures.readable(from)
                    + " and --to is " + Figures.readable(last));
        }
        int fewest = last == from ? 1 : 2;
        if (steps < fewest || steps > MOST_STEPS) {
            throw new UsageException(
                    "--steps counts the budgets, both ends included, so it must be from " + fewest + " to 10,000");
        }
        // In decimal, so that a tenth of the way from 0 to 3 is 0.3.
        BigDecimal first = BigDecimal.valueOf(from);
        BigDecimal span = BigDecimal.valueOf(last).subtract(first);
        BigDecimal gaps = BigDecimal.valueOf(Math.max(1, steps - 1));
        return IntStream.range(0, steps)
                .mapToObj(step -> span.multiply(BigDecimal.valueOf(step)).divide(gaps, MathContext.DECIMAL128))
                .mapToDouble(along -> first.add(along).doubleValue())
                .toArray();
    }

    private static void warnOfSkipped(double[] budgets, Sweep sweep, Session session) {
        double first = sweep.points().get(0).budget();
        long skipped = Arrays.stream(budgets).filter(budget -> budget < first).count();
        // Under constraints the sweep gives the reason itself.
        if (skipped > 0 && sweep.points().get(0).plan().constraints().isEmpty()) {
            session.warn("the sweep starts at " + Figures.readable(first) + ": the items' minima cost more than the "
                    + (skipped == 1 ? "budget" : skipped + " budgets") + " before it");
        }
    }

    private record Frontier(SweepOutcome outcome) implements Outputs.Rendering {
        @Override
        public List<String> text() {
            return SweepText.lines(outcome);
        }

        @Override
        public void writeParts(ResultParts.Sink sink) {
            ResultParts.write(outcome, sink);
        }

        @Override
        public void write(Outputs.Format format, OutputStream out, boolean standardOutput) throws IOException {
            switch (format) {
                case JSON -> SweepFiles.writeJson(outcome, out);
                case CSV -> SweepFiles.writeCsv(outcome, out);
                case PLANS -> SweepFiles.writePlans(outcome, out, standardOutput);
                case REPORT -> Report.write(outcome, out);
            }
        }
    }
}
