package org.subascent.io.output;

import static org.subascent.io.output.JsonOutput.writeNumber;
import static org.subascent.io.output.JsonOutput.writeStrings;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.subascent.problem.Items;
import org.subascent.solver.Result;
import tools.jackson.core.JsonGenerator;

/** The result for programs. Within one version, keys are only ever added. */
public final class ResultJson {
    private static final int VERSION = 1;

    private ResultJson() {}

    public static void write(Outcome outcome, OutputStream out) throws IOException {
        JsonOutput.writeObject(out, json -> {
            json.writeNumberProperty("version", VERSION);
            writeAnswer(outcome.result(), json);
            writeRun(outcome, json);
            writeAllocation(outcome, json);
        });
    }

    private static void writeAnswer(Result result, JsonGenerator json) {
        json.writeStringProperty("status", result.status().toString());
        writeNumber(json, "value", result.value());
        writeNumber(json, "upperBound", result.upperBound());
        writeNumber(json, "gap", result.gap());
        writeNumber(json, "budget", result.budget());
        writeNumber(json, "spent", result.spent());
        writeNumber(json, "marginalValue", result.marginalValue());
        json.writeStringProperty("guarantee", result.guarantee());
    }

    private static void writeRun(Outcome outcome, JsonGenerator json) {
        Result result = outcome.result();
        json.writeStringProperty("model", result.problem().model().kind().toString());
        json.writeStringProperty("summary", outcome.summary());
        json.writeStringProperty("algorithm", result.algorithm().toString());
        json.writeStringProperty("backend", result.backend().toString());
        json.writeStringProperty("backendReason", result.backendReason());
        json.writeStringProperty("device", result.device());
        json.writeStringProperty("precision", result.precision().toString());
        json.writeNumberProperty("evaluations", result.evaluations());
        json.writeObjectPropertyStart("seconds");
        writeNumber(json, "read", outcome.readSeconds());
        writeNumber(json, "solve", result.seconds());
        json.writeEndObject();
        writeStrings(json, "notes", result.notes());
        writeStrings(json, "warnings", outcome.warnings());
    }

    private static void writeAllocation(Outcome outcome, JsonGenerator json) {
        Items items = outcome.items();
        List<FigureColumn> columns = outcome.itemColumns();
        json.writeArrayPropertyStart("allocation");
        for (int item = 0; item < items.size(); item++) {
            json.writeStartObject();
            json.writeStringProperty("name", items.name(item));
            for (FigureColumn column : columns) {
                writeNumber(json, column.key(), column.value().applyAsDouble(item));
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
