package org.subascent.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.subascent.problem.Items;
import org.subascent.problem.Periods;
import org.subascent.runtime.Workers;
import org.subascent.solver.Result;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.exc.JacksonIOException;

/** Writes the result's row for each item. A million rows are most of a run's output, so blocks are formatted in parallel. */
final class AllocationJson {
    private static final int ROWS_PER_BLOCK = 1024;
    private static final byte[] FIRST_ROW = "\n    {\"name\": ".getBytes(UTF_8);
    private static final byte[] NEXT_ROW = ",\n    {\"name\": ".getBytes(UTF_8);
    private static final byte[] FIRST_PERIOD = ", \"periods\": [".getBytes(UTF_8);
    private static final byte[] NEXT_PERIOD = {',', ' '};
    private static final byte[] END_OF_PERIODS = {']'};
    private static final byte[] END_OF_ROW = {'}'};

    private final Result result;
    private final Items items;
    private final @Nullable Periods periods;
    private final int rowsPerBlock;
    private final List<FigureColumn> columns;
    private final TextColumn limit;
    /** What stands before each column's value, and last before the limit. */
    private final byte[][] keys;

    private AllocationJson(Outcome outcome) {
        result = outcome.result();
        items = outcome.items();
        periods = outcome.periods().orElse(null);
        rowsPerBlock = periods == null ? ROWS_PER_BLOCK : 1 + ROWS_PER_BLOCK / periods.count();
        columns = outcome.itemColumns();
        limit = outcome.limitColumn();
        keys = Stream.concat(columns.stream().map(FigureColumn::key), Stream.of(limit.key()))
                .map(key -> (", \"" + key + "\": ").getBytes(UTF_8))
                .toArray(byte[][]::new);
    }

    /** {@code out} is the generator's own stream. */
    static void write(Outcome outcome, JsonGenerator json, OutputStream out) {
        AllocationJson rows = new AllocationJson(outcome);

        json.writeName("allocation");
        json.writeRawValue("[");
        json.flush();
        // A user's own objective may not be thread-safe.
        boolean alone = outcome.result().problem().model().objective().isPresent();
        try (Workers workers = new Workers(alone ? 1 : Runtime.getRuntime().availableProcessors(), () -> false)) {
            JsonBytes[] buffers = new JsonBytes[workers.threads()];
            Arrays.setAll(buffers, worker -> new JsonBytes());
            workers.runThenInOrder(
                    rows.items.size(),
                    rows.rowsPerBlock,
                    (worker, from, to) -> {
                        for (int item = from; item < to; item++) {
                            rows.append(item, buffers[worker]);
                        }
                    },
                    (worker, from, to) -> drain(buffers[worker], out));
        }
        json.writeRaw("\n  ]");
    }

    private static void drain(JsonBytes block, OutputStream out) {
        try {
            block.drainTo(out);
        } catch (IOException e) {
            throw JacksonIOException.construct(e);
        }
    }

    private void append(int item, JsonBytes text) {
        text.raw(item == 0 ? FIRST_ROW : NEXT_ROW).string(items.name(item));
        for (int k = 0; k < columns.size(); k++) {
            text.raw(keys[k]).number(columns.get(k).value().applyAsDouble(item));
        }
        text.raw(keys[columns.size()]).string(limit.text().apply(item));
        if (periods != null) {
            double[] amounts = periods.amounts(item, result::x);
            for (int t = 0; t < amounts.length; t++) {
                text.raw(t == 0 ? FIRST_PERIOD : NEXT_PERIOD).number(amounts[t]);
            }
            text.raw(END_OF_PERIODS);
        }
        text.raw(END_OF_ROW);
    }
}
