package org.subascent.io.table;

import java.util.Arrays;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;

/**
 * Collects a column of text as numbers into its distinct {@link NameIndex}. Looking names up takes as long as parsing them,
 * so in a long table a second thread does it, one batch behind.
 */
final class NameColumn {
    private static final int LARGEST_BATCH = 1 << 15;

    /** Room for so many names takes 40 MB, which a wrong guess wastes. */
    private static final int MOST_FORESEEN = (1 << 20) - 1;

    private final int cell;
    private final boolean required;
    private final NameIndex names = new NameIndex();
    private int[] numbers;
    private int size;
    private NameBatch filling = new NameBatch();

    private NameBatch spare = new NameBatch();
    private @Nullable ForkJoinTask<?> behind;

    NameColumn(int cell, boolean required, int expectedRows) {
        this.numbers = new int[expectedRows];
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

    Labels finish() {
        catchUp();
        lookUp(filling);
        return new Labels(names, size == numbers.length ? numbers : Arrays.copyOf(numbers, size));
    }

    private void handOver() {
        catchUp();
        NameBatch full = filling;
        // A new object each time: two lasting ones would lie side by side, and the threads would share a cache line.
        filling = new NameBatch(spare);
        spare = full;
        behind = ForkJoinTask.adapt(() -> lookUp(full)).fork();
    }

    private void lookUp(NameBatch batch) {
        int end = size + batch.size();
        if (end > numbers.length) {
            numbers = Arrays.copyOf(numbers, end + size / 2);
        }
        batch.addTo(names, numbers, size);
        size = end;
        if (size == LARGEST_BATCH && names.size() == size) {
            // No name has come twice, so the rest will probably differ too.
            names.reserve(Math.min(numbers.length, MOST_FORESEEN));
        }
    }

    private void catchUp() {
        if (behind != null) {
            behind.join();
            behind = null;
        }
    }
}
