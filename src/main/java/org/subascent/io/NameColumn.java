package org.subascent.io;

/** Collects a column of text as numbers into its distinct {@link Names}. */
final class NameColumn {
    private static final int BATCH = 256;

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

    final int cell;
    private final boolean required;
    private final Names names = new Names();
    private final Chunks<int[]> chunks = new Chunks<>(int[]::new);
    // One more than a batch, for the by-product of prefetching: were it dropped, the compiler would drop the loads.
    private final long[] pending = new long[BATCH + 1];
    private int pendingCount;
    private int[] chunk = chunks.next();
    private int used;
    private int size;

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
        long key = Names.key(text, from, to);
        if (Names.isPacked(key)) {
            pending[pendingCount++] = key;
            if (pendingCount == BATCH) {
                flush();
            }
        } else {
            flush();
            append(names.addUnpacked(key, text, from, to));
        }
    }

    Values finish() {
        flush();
        return new Values(names, chunks.drain(size));
    }

    private void flush() {
        pending[BATCH] = names.prefetch(pending, pendingCount);
        for (int k = 0; k < pendingCount; k++) {
            append(names.addPacked(pending[k]));
        }
        pendingCount = 0;
    }

    private void append(int number) {
        if (used == chunk.length) {
            chunk = chunks.next();
            used = 0;
        }
        chunk[used++] = number;
        size++;
    }
}
