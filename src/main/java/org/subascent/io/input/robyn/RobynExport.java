package org.subascent.io.input.robyn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.subascent.io.output.TerminalText;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Source;

/** The folder of one Robyn run, or one saved model. Every fault in them is an {@link InputException}. */
public final class RobynExport {

    private static final String ALLOCATION_SUFFIX = "_max_response_reallocated.csv";

    /**
     * One fitted model. A measure that the export lacks is NaN.
     *
     * @param top whether Robyn picked it as the best of its cluster
     * @param allocated whether the folder holds Robyn's own max_response plan for it
     */
    public record Fit(String id, double nrmse, double decompRssd, double rSquared, boolean top, boolean allocated) {}

    private final Path path;
    private final @Nullable SavedModel saved;
    private final ParetoTables tables;
    private final Consumer<String> warnings;

    private RobynExport(Path path, Consumer<String> warnings) {
        this.path = path;
        this.warnings = warnings;
        boolean folder = Files.isDirectory(path);
        if (!folder && !(Files.exists(path) && Source.of(path).isJson())) {
            throw new InputException(path + ": is neither a folder nor a JSON file; give the folder that holds "
                    + ParetoTables.AGGREGATED + ", or a RobynModel JSON file");
        }
        this.saved = folder ? null : new SavedModel(path, warnings);
        this.tables = new ParetoTables(folder ? path : path.resolveSibling(""), warnings);
    }

    public static RobynExport open(Path path, Consumer<String> warnings) {
        return new RobynExport(path, warning -> warnings.accept(TerminalText.safe(warning)));
    }

    /** The id of a saved model, which leaves nothing to choose. */
    public Optional<String> savedModelId() {
        return Optional.ofNullable(saved).map(model -> model.id());
    }

    /** The models of a folder: Robyn's top solutions first, then by error. */
    public List<Fit> fits() {
        Set<String> names =
                files().stream().map(file -> file.getFileName().toString()).collect(Collectors.toSet());
        return tables.fits(id -> names.contains(id + ALLOCATION_SUFFIX)).stream()
                .sorted(Comparator.comparing((Fit fit) -> !fit.top()).thenComparingDouble(Fit::nrmse))
                .toList();
    }

    public RobynProblem problem(String modelId) {
        if (saved != null) {
            return RobynProblem.atMeanSpend(savedChannels(saved, modelId));
        }
        List<Channel> channels = tables.channels(modelId);
        return files().stream()
                .filter(file -> file.getFileName().toString().equals(modelId + ALLOCATION_SUFFIX))
                .findFirst()
                .map(file -> Allocation.problem(file, modelId, channels, warnings))
                .orElseGet(() -> RobynProblem.atMeanSpend(channels));
    }

    /** The files that an import may read, and so must not replace. */
    public List<Path> inputFiles() {
        if (saved != null) {
            return List.of(
                    path,
                    path.resolveSibling(ParetoTables.AGGREGATED),
                    path.resolveSibling(ParetoTables.HYPERPARAMETERS));
        }
        return files().stream()
                .filter(file -> file.getFileName().toString().startsWith("pareto_")
                        || file.toString().endsWith(ALLOCATION_SUFFIX))
                .toList();
    }

    private List<Channel> savedChannels(SavedModel model, String modelId) {
        if (!model.id().equals(modelId)) {
            throw new InputException(
                    path + ": holds model '" + model.id() + "', not '" + modelId + "'; leave out --model-id");
        }
        if (model.hasData()) {
            return model.channels();
        }
        if (!tables.exist()) {
            throw new InputException(
                    path + ": was saved without its data, which fixes the curves; save it again with a current Robyn,"
                            + " or put it beside " + ParetoTables.AGGREGATED + " and " + ParetoTables.HYPERPARAMETERS);
        }
        warnings.accept(path + ": was saved without its data, so the curves are from the CSV files beside it");
        return tables.channels(modelId);
    }

    private List<Path> files() {
        try (Stream<Path> files = Files.list(path)) {
            return files.toList();
        } catch (IOException e) {
            throw new InputException(path + ": the folder cannot be read", e);
        }
    }
}
