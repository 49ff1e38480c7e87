package org.subascent.io;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;

/**
 * Collects a column of text as numbers into its distinct {@link Names}. Looking names up takes as long as parsing them,
 * so in a long table a second thread does it, one batch behind.
 */
final class NameColumn {
    private static final int LARGEST_BATCH = 1 << 15;

    /** A finished column: row r holds the name numbered {@code numbers[r]}. */
    static final class Values {
        final Names names;
        final int[] numbers;

        Values(Names names, int[] numbers) {
            this.names = names;
            this.numbers = numbers;
        }

        String text(int row) {
            return names.get(numbers[row]);
        }

        int firstRowOf(int number) {
            int row = 0;
            while (numbers[row] != number) {
                row++;
            }
            return row;
        }
    }

    private final int cell;
    private final boolean required;
    private final Names names = new Names();
    private final List<int[]> numbered = new ArrayList<>();
    private NameBatch filling = new NameBatch();
    
    private NameBatch spare = new NameBatch();
private @Nullable ForkJoinTask<int[]> behind;

    NameColumn(int cell, boolean required) {
        this.cell = cell;
        this.required = required;
    }

    void add(Row row) {
        char[] text = row.chars();
        int from = row.start(cell);
        int to = row.end(cell);
        if (to - from > 2 && text[from] == '=' && text[from + 1] == '"' && text[to - 1] == '"') {
            // ="007" is how exports keep Excel from dropping the zeros.
            from += 2;
            to--;
        }
        if (from == to && required) {
            throw new RowException(cell, "is empty, but a name is needed");
        }
        filling.add(text, from, to);
        if (filling.size() == LARGEST_BATCH || filling.charCount() > Limits.LINE_CHARS) {
            handOver();
        }
    }

    Values finish() {
        catchUp();
        numbered.add(filling.addTo(names));
        int size = 0;
        for (int[] part : numbered) {
            size += part.length;
        }
        int[] numbers = new int[size];
        int at = 0;
        for (int[] part : numbered) {
            System.arraycopy(part, 0, numbers, at, part.length);
            at += part.length;
        }
        numbered.clear();
        return new Values(names, numbers);
    }

    private void handOver() {
        catchUp(); NameBatch full = filling;
// A new object each time: two lasting ones would lie side by side, and the threads would fight over the cache line.
filling = new NameBatch(spare); spare = full;
        behind = ForkJoinTask.adapt(() -> full.addTo(names)).fork();
    }

    private void catchUp() {
        if (behind != null) {
            numbered.add(behind.join());
            behind = null;
        }
    }
}
