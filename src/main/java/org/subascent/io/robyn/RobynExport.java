package org.subascent.io.robyn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.subascent.io.InputException;

/** The files of one Robyn run. Every fault in them is an {@link InputException}. */
public final class RobynExport {
    private static final String AGGREGATED = "pareto_aggregated.csv";
    private static final String HYPERPARAMETERS = "pareto_hyperparameters.csv";
    private static final String ALLOCATION_SUFFIX = "_max_response_reallocated.csv";

    /**
     * One fitted model. A measure that the export lacks is NaN.
     *
     * @param top whether Robyn picked it as the best of its cluster
     * @param allocated whether the folder holds Robyn's own max_response plan for it
     */
    public record Fit(String id, double nrmse, double decompRssd, double rSquared, boolean top, boolean allocated) {}

    private final Path folder;
    private final Map<String, Path> files;
    private final Consumer<String> warnings;
    private final ExportTable hyperparameters;

    private RobynExport(Path folder, Consumer<String> warnings) {
        this.folder = folder;
        this.files = list(folder);
        this.warnings = warnings;
        this.hyperparameters = read(HYPERPARAMETERS);
    }

    public static RobynExport open(Path folder, Consumer<String> warnings) {
        return new RobynExport(folder, warnings);
    }

    /** Robyn's top solutions first, then by error. */
    public List<Fit> fits() {
        return hyperparameters.rows().stream()
                .map(row -> new Fit(
                        row.modelId(),
                        row.numberOrNaN("nrmse"),
                        row.numberOrNaN("decomp.rssd"),
                        row.numberOrNaN("rsq_train"),
                        row.isTrue("top_sol"),
                        files.containsKey(row.modelId() + ALLOCATION_SUFFIX)))
                .sorted(Comparator.comparing((Fit fit) -> !fit.top()).thenComparingDouble(Fit::nrmse))
                .toList();
    }

    public RobynProblem problem(String modelId) {
        List<ExportTable.Row> fit = hyperparameters.rowsOf(modelId);
        if (fit.size() != 1) {
            throw hyperparameters.fault(
                    fit.isEmpty()
                            ? "has no model '" + modelId + "'; leave out --model-id to list the models"
                            : "has model '" + modelId + "' more than once");
        }
        ExportTable aggregated = read(AGGREGATED);
        // Only paid media have a spend: not organic media, the trend or the context variables.
        List<ExportTable.Row> paid = aggregated.rowsOf(modelId).stream()
                .filter(row -> row.hasNumber("mean_spend"))
                .toList();
        if (paid.isEmpty()) {
            throw aggregated.fault("has no channel with a mean_spend for model '" + modelId + "'");
        }
        String allocation = modelId + ALLOCATION_SUFFIX;
        return files.containsKey(allocation)
                ? RobynProblem.asAllocated(fit.get(0), paid, read(allocation), warnings)
                : RobynProblem.atMeanSpend(fit.get(0), paid);
    }

    /** The files that an import may read, and so must not replace. */
    public List<Path> inputFiles() {
        return files.entrySet().stream()
                .filter(file ->
                        file.getKey().startsWith("pareto_") || file.getKey().endsWith(ALLOCATION_SUFFIX))
                .map(Map.Entry::getValue)
                .toList();
    }

    private ExportTable read(String name) {
        Path file = files.get(name);
        if (file == null) {
            throw new InputException(folder + ": has no " + name
                    + "; give the folder that robyn_outputs() wrote with csv_out = \"pareto\"");
        }
        return ExportTable.read(file, warnings);
    }

    private static Map<String, Path> list(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder + ": is not a folder; give the folder that holds " + AGGREGATED);
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.collect(
                    Collectors.toMap(file -> file.getFileName().toString(), file -> file, (first, second) -> first));
        } catch (IOException e) {
            throw new InputException(folder + ": the folder cannot be read", e);
        }
    }
}
