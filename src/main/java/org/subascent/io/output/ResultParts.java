package org.subascent.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.subascent.planner.Explanation;
import org.subascent.problem.Items;
import org.subascent.problem.Periods;
import org.subascent.problem.Problem;

/**
 * A result for a calling program, in named parts. Its long tables go column by column, with the figures unformatted:
 * eight bytes each, little-endian, and NaN for an absent one.
 */
public final class ResultParts {
    /** Follows each cell of text. UTF-8 never has this byte. */
    public static final byte END_OF_TEXT = (byte) 0xff;

    /** Takes the parts. */
    public interface Sink {
        void accept(String name, byte[] body);

        /** Whether the caller has the names of all the items, so that they need not be sent. */
        boolean hasNames(int items);
    }

    private final Sink sink;

    private ResultParts(Sink sink) {
        this.sink = sink;
    }

    public static void write(Outcome outcome, Sink sink) {
        ResultParts parts = new ResultParts(sink);
        sink.accept("json", Content.bytes(out -> ResultJson.writeWithoutAllocation(outcome, out)));
        parts.writeLabels(outcome.result().problem());
        int items = outcome.items().size();
        parts.writeFigures("allocation", IntStream.range(0, items).parallel(), items, outcome.itemColumns());
        parts.writeLimits("allocation", IntStream.range(0, items).parallel(), items, outcome.explanation()::limit);
        if (outcome.periods().isPresent()) {
            Periods periods = outcome.periods().get();
            ScheduleCsv schedule = new ScheduleCsv(outcome.explanation(), periods);
            int rows = ScheduleCsv.rows(periods);
            parts.writeFigures("schedule", IntStream.range(0, rows), rows, schedule.columns(outcome.hasDraws()));
            parts.writeLimits("schedule", IntStream.range(0, rows), rows, schedule::limit);
        }
    }

    public static void write(SweepOutcome outcome, Sink sink) {
        ResultParts parts = new ResultParts(sink);
        sink.accept("json", Content.bytes(out -> SweepFiles.writeJson(outcome, out)));
        Problem problem = outcome.last().problem();
        parts.writeLabels(problem);
        int rows = problem.model()
                .periods()
                .map(ScheduleCsv::rows)
                .orElse(problem.items().size());
        for (FigureColumn plan : SweepFiles.plans(outcome)) {
            parts.writeFigures("plans", IntStream.range(0, rows), rows, List.of(plan));
        }
    }

    private void writeLabels(Problem problem) {
        Periods periods = problem.model().periods().orElse(null);
        Items items = periods == null ? problem.items() : periods.items();
        if (!sink.hasNames(items.size())) {
            writeTexts("labels", items.size(), ResultCsv.names(items, false));
        }
        if (periods != null) {
            writeTexts("labels", periods.count(), new TextColumn("period", periods::name));
        }
    }

    /** Computes row by row, since the figures of a row share their work. */
    private void writeFigures(String table, IntStream rows, int count, List<FigureColumn> columns) {
        ByteBuffer[] cells = new ByteBuffer[columns.size()];
        for (int k = 0; k < cells.length; k++) {
            cells[k] =
                    ByteBuffer.allocate(Math.multiplyExact(Double.BYTES, count)).order(ByteOrder.LITTLE_ENDIAN);
        }
        rows.forEach(row -> {
            for (int k = 0; k < cells.length; k++) {
                double value = columns.get(k).value().applyAsDouble(row);
                cells[k].putDouble(Double.BYTES * row, Double.isFinite(value) ? value : Double.NaN);
            }
        });
        for (int k = 0; k < cells.length; k++) {
            sink.accept("numbers " + table + " " + columns.get(k).key(), cells[k].array());
        }
    }

    /** A byte for each row, which is a position among the choices. */
    private void writeLimits(String table, IntStream rows, int count, IntFunction<Explanation.Limit> limit) {
        Explanation.Limit[] choices = Explanation.Limit.values();
        writeTexts("choices", choices.length, new TextColumn("limit", k -> choices[k].toString()));
        List<Explanation.Limit> order = List.of(choices);
        byte[] codes = new byte[count];
        rows.forEach(row -> codes[row] = (byte) order.indexOf(limit.apply(row)));
        sink.accept("codes " + table + " limit", codes);
    }

    private void writeTexts(String table, int count, TextColumn column) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int row = 0; row < count; row++) {
            out.writeBytes(column.text().apply(row).getBytes(UTF_8));
            out.write(END_OF_TEXT);
        }
        sink.accept("texts " + table + " " + column.key(), out.toByteArray());
    }
}
