package org.subascent.io.input.robyn;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.subascent.io.table.InputException;

/** The two tables in which Robyn exports every model of a run. */
final class ParetoTables {
    static final String AGGREGATED = "pareto_aggregated.csv";
    static final String HYPERPARAMETERS = "pareto_hyperparameters.csv";

    private static final List<String> CHANNEL_COLUMNS =
            List.of("coef", "mean_spend", "mean_carryover", "mean_response");

    private final Path folder;
    private final Consumer<String> warnings;

    ParetoTables(Path folder, Consumer<String> warnings) {
        this.folder = folder;
        this.warnings = warnings;
    }

    boolean exist() {
        return Files.exists(folder.resolve(AGGREGATED)) && Files.exists(folder.resolve(HYPERPARAMETERS));
    }

    List<RobynExport.Fit> fits(Predicate<String> allocated) {
        return read(HYPERPARAMETERS, List.of("top_sol"), List.of("nrmse", "decomp.rssd", "rsq_train")).rows().stream()
                .map(row -> new RobynExport.Fit(
                        row.modelId(),
                        row.numberOrNaN("nrmse"),
                        row.numberOrNaN("decomp.rssd"),
                        row.numberOrNaN("rsq_train"),
                        row.isTrue("top_sol"),
                        allocated.test(row.modelId())))
                .toList();
    }

    List<Channel> channels(String modelId) {
        // Asked first, so that a wrong id is reported as such.
        fit(modelId, List.of());
        ExportTable aggregated = read(AGGREGATED, List.of("rn"), CHANNEL_COLUMNS);
        // Only paid media have a spend: not organic media, the trend or the context variables.
        Map<String, ExportTable.Row> paid = ExportTable.byName(
                aggregated.rowsOf(modelId).stream()
                        .filter(row -> !Double.isNaN(row.number("mean_spend")))
                        .toList(),
                "rn");
        if (paid.isEmpty()) {
            throw aggregated.fault("has no channel with a mean_spend for model '" + modelId + "'");
        }
        ExportTable.Row fit = fit(
                modelId,
                paid.keySet().stream()
                        .flatMap(name -> Stream.of(name + "_alphas", name + "_inflexion", name + "_thetas"))
                        .toList());
        // These columns came with Robyn 3.12, in which mean_response changed its meaning.
        boolean older = !aggregated.headings().contains("mean_exposure")
                && fit.table().headings().stream().noneMatch(heading -> heading.endsWith("_inflation"));
        return paid.values().stream().map(row -> channel(fit, row, older)).toList();
    }

    private ExportTable.Row fit(String modelId, List<String> columns) {
        ExportTable table = read(HYPERPARAMETERS, List.of(), columns);
        List<ExportTable.Row> rows = table.rowsOf(modelId);
        if (rows.size() != 1) {
            throw table.fault(
                    rows.isEmpty()
                            ? "has no model '" + modelId + "'; leave out --model-id to list the models"
                            : "has model '" + modelId + "' more than once");
        }
        return rows.get(0);
    }

    private static Channel channel(ExportTable.Row fit, ExportTable.Row aggregated, boolean older) {
        String name = aggregated.text("rn");
        if (aggregated.number("coef") < 0) {
            throw aggregated.fault("coef", Channel.NEGATIVE_COEF);
        }
        double coef = aggregated.amount("coef");
        double alpha = fit.positive(name + "_alphas");
        double spend = aggregated.amount("mean_spend");
        double carryover = aggregated.amount("mean_carryover");
        double inflexion;
        if (fit.hasColumn(name + "_inflexion")) {
            inflexion = fit.positive(name + "_inflexion");
        } else if (older && aggregated.hasColumn("mean_response")) {
            inflexion = inflexionThrough(aggregated, coef, alpha, spend + carryover);
        } else {
            throw fit.table()
                    .fault("has no column " + name
                            + "_inflexion, and this export's mean_response does not fix the curve;"
                            + " export the model again, or import its RobynModel JSON file");
        }
        return Channel.atMeanSpend(name, coef, inflexion, alpha, carryover, spend, () -> theta(fit, name));
    }

    private static double theta(ExportTable.Row fit, String name) {
        if (fit.table().headings().contains(name + "_shapes")) {
            throw fit.table().fault(Channel.WEIBULL);
        }
        double theta = fit.amount(name + "_thetas");
        if (theta >= 1) {
            throw fit.fault(name + "_thetas", Channel.THETA_TOO_HIGH);
        }
        return theta;
    }

    /**
     * Before 3.12, mean_response is the curve's value at the mean spend plus the mean carry-over. That sum is
     * mean_spend_adstocked too, except under weibull_pdf, where only a part of a spend acts at once.
     */
    private static double inflexionThrough(ExportTable.Row aggregated, double coef, double alpha, double adstocked) {
        if (coef == 0) {
            // Any scale gives the same curve.
            return Math.max(1, adstocked);
        }
        double inflexion = adstocked * Math.pow(coef / aggregated.amount("mean_response") - 1, 1 / alpha);
        if (!(inflexion > 0 && Double.isFinite(inflexion))) {
            throw aggregated.fault(
                    "mean_response",
                    "does not fix the curve, which takes a spend above 0 and a response between 0 and coef;"
                            + " import the model's RobynModel JSON file");
        }
        return inflexion;
    }

    private ExportTable read(String name, List<String> texts, List<String> numbers) {
        Path file = folder.resolve(name);
        if (!Files.exists(file)) {
            throw new InputException(
                    folder + ": has no " + name
                            + "; give the folder that robyn_outputs() wrote with csv_out = \"pareto\", or a RobynModel JSON file");
        }
        return ExportTable.read(file, texts, numbers, warnings);
    }
}
