package org.subascent.io.output;

import static org.subascent.io.output.JsonOutput.writeNumber;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.subascent.planner.Sweep;
import org.subascent.problem.Periods;
import org.subascent.problem.Problem;

/** A sweep for programs and spreadsheets. Within one version, keys and columns are only ever added. */
public final class SweepFiles {
    private static final int VERSION = 1;

    private SweepFiles() {}

    public static void writeJson(SweepOutcome outcome, OutputStream out) throws IOException {
        Sweep sweep = outcome.sweep();
        JsonOutput.writeObject(out, json -> {
            json.writeNumberProperty("version", VERSION);
            json.writeStringProperty("status", sweep.status().toString());
            ResultJson.writeQuestion(outcome.question(), json);
            outcome.stoppingRow()
                    .ifPresent(row ->
                            writeNumber(json, "stopAt", outcome.point(row).budget()));
            ResultJson.writeWhatRan(outcome.last(), outcome.summary(), json);
            json.writeNumberProperty("solves", sweep.effort().solves());
            ResultJson.writeEffort(
                    Work.of(sweep.effort()),
                    outcome.readSeconds(),
                    sweep.effort().seconds(),
                    json);
            JsonOutput.writeStrings(json, "warnings", outcome.warnings());
            List<FigureColumn> columns = outcome.columns();
            json.writeArrayPropertyStart("points");
            for (int row = 0; row < outcome.size(); row++) {
                json.writeStartObject();
                for (FigureColumn column : columns) {
                    writeNumber(json, column.key(), column.value().applyAsDouble(row));
                }
                if (outcome.hasConstraints()) {
                    outcome.constraints(row).write(json);
                }
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }

    /** A row for each budget. */
    public static void writeCsv(SweepOutcome outcome, OutputStream out) throws IOException {
        SpreadsheetCsv.write(out, outcome.size(), List.of(), outcome.columns());
    }

    /** A row for each item, or for each item and period, with its amount under each budget. */
    public static void writePlans(SweepOutcome outcome, OutputStream out, boolean mayReachTerminal) throws IOException {
        Problem problem = outcome.last().problem();
        if (problem.model().periods().isEmpty()) {
            List<TextColumn> names = List.of(ResultCsv.names(problem.items(), mayReachTerminal));
            SpreadsheetCsv.write(out, problem.items().size(), names, plans(outcome));
            return;
        }
        Periods periods = problem.model().periods().get();
        SpreadsheetCsv.write(
                out, ScheduleCsv.rows(periods), ScheduleCsv.labels(periods, mayReachTerminal), plans(outcome));
    }

    static List<FigureColumn> plans(SweepOutcome outcome) {
        Periods periods = outcome.last().problem().model().periods().orElse(null);
        IntUnaryOperator indexOfRow =
                periods == null ? row -> row : row -> periods.index(row / periods.count(), row % periods.count());
        return outcome.sweep().points().stream()
                .map(point -> new FigureColumn(
                        Figures.exact(point.budget()), row -> point.plan().x(indexOfRow.applyAsInt(row))))
                .toList();
    }
}
