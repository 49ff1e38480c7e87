package org.subascent.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.subascent.io.input.robyn.RobynExport;
import org.subascent.io.input.robyn.RobynProblem;
import org.subascent.io.output.AlignedTable;
import org.subascent.io.output.Figures;
import org.subascent.io.output.OutputException;
import org.subascent.io.output.OutputFile;
import org.subascent.problem.Periods;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "robyn",
        description = "Write one model of a Robyn export as problem.json and items.csv, or list the models.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  subascent import robyn Robyn_export",
            "  subascent import robyn Robyn_export --model-id 2_131_4 --out my-plan",
            "  subascent import robyn RobynModel-2_131_4.json --periods 13 --out my-plan"
        })
final class ImportRobynCommand implements Runnable {
    private final Terminal terminal;

    @Parameters(
            paramLabel = "EXPORT",
            description = "The folder that holds pareto_aggregated.csv, or a RobynModel JSON file.")
    Path source = Path.of("");

    @Option(
            names = "--model-id",
            paramLabel = "ID",
            description = "Robyn's solID. Without it, a folder's models are listed.")
    @Nullable
    String modelId;

    @Option(names = "--out", paramLabel = "FOLDER", description = "Where to write the problem; made if it is missing.")
    @Nullable
    Path out;

    @Option(
            names = "--periods",
            paramLabel = "N",
            converter = Decimal.Whole.class,
            description = "Plan N periods, with the model's geometric adstock as the carry-over.")
    @Nullable
    Integer periods;

    @Option(names = "--force", description = "Replace the files that are there.")
    boolean force;

    ImportRobynCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        if (periods != null && (periods < 1 || periods > Periods.MOST)) {
            throw new UsageException(
                    "--periods must be from 1 to " + Figures.readable(Periods.MOST) + ", but is " + periods);
        }
        RobynExport export = RobynExport.open(source, terminal::warn);
        String id = modelId != null ? modelId : export.savedModelId().orElse(null);
        if (id == null) {
            list(export.fits());
            terminal.say((out == null && periods == null ? "" : "Nothing was written. ")
                    + "Import one with --model-id ID --out FOLDER.");
        } else if (out == null) {
            throw new UsageException("say where to write the problem, with --out FOLDER");
        } else {
            RobynProblem problem = export.problem(id);
            write(export, periods == null ? problem : problem.overPeriods(periods), out);
        }
    }

    private void list(List<RobynExport.Fit> fits) {
        terminal.print(new AlignedTable()
                .text("model", fits.stream().map(RobynExport.Fit::id).toList())
                .figures("NRMSE", measures(fits, RobynExport.Fit::nrmse))
                .figures("DECOMP.RSSD", measures(fits, RobynExport.Fit::decompRssd))
                .figures("R2 (train)", measures(fits, RobynExport.Fit::rSquared))
                .text(
                        "top solution",
                        fits.stream().map(fit -> fit.top() ? "yes" : "").toList())
                .text(
                        "Robyn's plan",
                        fits.stream().map(fit -> fit.allocated() ? "yes" : "").toList())
                .lines());
    }

    private void write(RobynExport export, RobynProblem problem, Path target) {
        if (target.toString().equals("-")) {
            throw new UsageException("a problem is two files, so --out must be a folder");
        }
        if (Files.exists(target) && !Files.isDirectory(target)) {
            throw new OutputException(target.toString(), "it is a file, but --out must be a folder");
        }
        try {
            Files.createDirectories(target);
        } catch (IOException e) {
            throw new OutputException(target.toString(), e);
        }
        Path problemPath = target.resolve(RobynProblem.PROBLEM_FILE);
        OutputFile problemFile = claim(problemPath, export);
        claim(target.resolve(RobynProblem.ITEMS_FILE), export).write(problem::writeItems);
        problemFile.write(problem::writeProblem);
        terminal.print(problem.describe());
        terminal.print(List.of("Wrote " + problemPath + ", for 'subascent solve'."));
    }

    /** People edit the imported files, so a second import must not undo that unasked. */
    private OutputFile claim(Path path, RobynExport export) {
        if (Files.exists(path) && !force) {
            throw new OutputException(path.toString(), "it exists; choose another folder, or replace it with --force");
        }
        OutputFile file = OutputFile.at(path);
        file.requireNotAmong(export.inputFiles());
        return file;
    }

    private static List<String> measures(List<RobynExport.Fit> fits, ToDoubleFunction<RobynExport.Fit> measure) {
        return fits.stream()
                .mapToDouble(measure)
                .mapToObj(value -> Double.isFinite(value) ? String.format(Locale.ROOT, "%.4f", value) : "")
                .toList();
    }
}
