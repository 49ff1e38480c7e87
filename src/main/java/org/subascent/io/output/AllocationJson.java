package org.subascent.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.subascent.problem.Items;
import org.subascent.problem.Periods;
import org.subascent.solver.Result;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.exc.JacksonIOException;

/** Writes the result's row for each item. A million rows are most of a run's output, so blocks are formatted in parallel. */
final class AllocationJson {
    private static final int ROWS_PER_BLOCK = 1024;
    private static final int BLOCKS_AT_ONCE = 32;

    private final Result result;
    private final Items items;
    private final @Nullable Periods periods;
    private final int rowsPerBlock;
    private final List<FigureColumn> columns;
    private final TextColumn limit;
    /** What stands before each column's value, and last before the limit. */
    private final String[] keys;

    private AllocationJson(Outcome outcome) {
        result = outcome.result();
        items = outcome.items();
        periods = outcome.periods().orElse(null);
        rowsPerBlock = periods == null ? ROWS_PER_BLOCK : 1 + ROWS_PER_BLOCK / periods.count();
        columns = outcome.itemColumns();
        limit = outcome.limitColumn();
        keys = Stream.concat(columns.stream().map(FigureColumn::key), Stream.of(limit.key()))
                .map(key -> ", \"" + key + "\": ")
                .toArray(String[]::new);
    }

    /** {@code out} is the generator's own stream. */
    static void write(Outcome outcome, JsonGenerator json, OutputStream out) {
        AllocationJson rows = new AllocationJson(outcome);
        int blocks = (rows.items.size() + rows.rowsPerBlock - 1) / rows.rowsPerBlock;
        json.writeName("allocation");
        json.writeRawValue("[");
        json.flush();
        try {
            for (int first = 0; first < blocks; first += BLOCKS_AT_ONCE) {
                IntStream some = IntStream.range(first, Math.min(blocks, first + BLOCKS_AT_ONCE));
                // A user's own objective may not be thread-safe.
                boolean alone = blocks == 1
                        || outcome.result().problem().model().objective().isPresent();
                for (byte[] block :
                        (alone ? some : some.parallel()).mapToObj(rows::block).toList()) {
                    out.write(block);
                }
            }
        } catch (IOException e) {
            throw JacksonIOException.construct(e);
        }
        json.writeRaw("\n  ]");
    }

    private byte[] block(int number) {
        StringBuilder text = new StringBuilder(200 * Math.min(items.size(), ROWS_PER_BLOCK));
        for (int item = number * rowsPerBlock; item < Math.min(items.size(), (number + 1) * rowsPerBlock); item++) {
            appendRow(item, text.append(item == 0 ? "\n    " : ",\n    "));
        }
        return text.toString().getBytes(UTF_8);
    }

    private void appendRow(int item, StringBuilder text) {
        text.append("{\"name\": ").append(JsonOutput.quoted(items.name(item)));
        for (int k = 0; k < columns.size(); k++) {
            text.append(keys[k]).append(JsonOutput.number(columns.get(k).value().applyAsDouble(item)));
        }
        text.append(keys[columns.size()])
                .append('"')
                .append(limit.text().apply(item))
                .append('"');
        if (periods != null) {
            text.append(Arrays.stream(periods.amounts(item, result::x))
                    .mapToObj(JsonOutput::number)
                    .collect(Collectors.joining(", ", ", \"periods\": [", "]")));
        }
        text.append('}');
    }
}
