package org.subascent.io.robyn;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.subascent.io.output.FigureColumn;
import org.subascent.io.output.Figures;
import org.subascent.io.output.JsonOutput;
import org.subascent.io.output.SpreadsheetCsv;
import org.subascent.io.output.TextColumn;
import org.subascent.problem.Curve;
import org.subascent.problem.Model;

/** The problem that one Robyn model poses, and the files that hold it. */
public final class RobynProblem {
    public static final String ITEMS_FILE = "items.csv";
    public static final String PROBLEM_FILE = "problem.json";

    private static final double RESPONSE_TOLERANCE = 1e-3;

    private final List<Channel> channels;
    private final double budget;
    private final String origin;

    private RobynProblem(List<Channel> channels, double budget, String origin) {
        this.channels = channels;
        this.budget = budget;
        this.origin = origin;
    }

    static RobynProblem atMeanSpend(ExportTable.Row fit, List<ExportTable.Row> paid) {
        List<Channel> channels = byName(paid, "rn").values().stream()
                .map(row -> Channel.of(fit, row))
                .toList();
        return new RobynProblem(
                channels,
                channels.stream().mapToDouble(Channel::current).sum(),
                "The budget is the sum of the mean spends, and no channel has a min or max.");
    }

    static RobynProblem asAllocated(
            ExportTable.Row fit, List<ExportTable.Row> paid, ExportTable allocation, Consumer<String> warnings) {
        List<ExportTable.Row> rows = allocation.rowsOf(fit.modelId());
        if (rows.isEmpty()) {
            throw allocation.fault("has no rows for model '" + fit.modelId() + "'");
        }
        Map<String, ExportTable.Row> unused = byName(paid, "rn");
        List<Channel> channels = new ArrayList<>();
        byName(rows, "channels").forEach((name, row) -> {
            ExportTable.Row aggregated = unused.remove(name);
            if (aggregated == null) {
                throw row.fault("channels", "'" + name + "' is not a paid channel of the model");
            }
            Channel channel = Channel.of(fit, aggregated).asAllocated(row);
            compareResponse(channel, row, warnings);
            channels.add(channel);
        });
        unused.keySet()
                .forEach(name ->
                        warnings.accept("'" + name + "' is left out, because it is not in " + allocation.name()));

        double robynValue = rows.get(0).numberOrNaN("optmResponseUnitTotal");
        String origin = "The budget, the ranges and today's plan are from " + allocation.name()
                + (Double.isNaN(robynValue)
                        ? "."
                        : ", where Robyn's own plan is worth " + Figures.readable(robynValue) + ".");
        return new RobynProblem(channels, rows.get(0).amount("total_budget_unit"), origin);
    }

    /** What was imported, for people. */
    public List<String> describe() {
        String names = channels.stream().map(Channel::name).collect(Collectors.joining(", "));
        return List.of("A budget of " + Figures.readable(budget) + " per period for " + names + ".", origin);
    }

    public void writeItems(OutputStream out) throws IOException {
        SpreadsheetCsv.write(
                out,
                channels.size(),
                List.of(
                        new TextColumn("name", row -> channels.get(row).name()),
                        new TextColumn("curve", row -> Curve.HILL.toString())),
                List.of(
                        column("height", Channel::height),
                        column("scale", Channel::scale),
                        column("shape", Channel::shape),
                        column("offset", Channel::offset),
                        column("min", Channel::min),
                        column("max", Channel::max),
                        column("current", Channel::current)));
    }

    public void writeProblem(OutputStream out) throws IOException {
        JsonOutput.writeObject(out, json -> {
            json.writeNumberProperty("version", 1);
            json.writeStringProperty("model", Model.Kind.SUM.toString());
            json.writeNumberProperty("budget", budget);
            json.writeStringProperty("items", ITEMS_FILE);
        });
    }

    private FigureColumn column(String key, ToDoubleFunction<Channel> value) {
        return new FigureColumn(key, row -> value.applyAsDouble(channels.get(row)));
    }

    /** Robyn's versions differ in how they treat carry-over, so its own figure is the check that we read this one rightly. */
    private static void compareResponse(Channel channel, ExportTable.Row allocation, Consumer<String> warnings) {
        double robyns = allocation.numberOrNaN("initResponseUnit");
        double ours = channel.currentResponse();
        if (Math.abs(ours - robyns) > RESPONSE_TOLERANCE * Math.abs(robyns)) {
            warnings.accept("at today's spend the imported curve of '" + channel.name() + "' gives "
                    + Figures.readable(ours) + ", but Robyn's allocator has " + Figures.readable(robyns)
                    + "; the two plans' values cannot be compared");
        }
    }

    private static Map<String, ExportTable.Row> byName(List<ExportTable.Row> rows, String column) {
        Map<String, ExportTable.Row> byName = new LinkedHashMap<>();
        for (ExportTable.Row row : rows) {
            if (byName.put(row.text(column), row) != null) {
                throw row.fault(column, "'" + row.text(column) + "' is repeated for this model");
            }
        }
        return byName;
    }
}
