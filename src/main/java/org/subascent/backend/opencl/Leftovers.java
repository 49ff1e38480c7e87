package org.subascent.backend.opencl;

import java.util.Arrays;
import java.util.List;
import org.subascent.backend.Backend;
import org.subascent.backend.Batch;

/** The rows of one scan that the host must answer: a device's zero may be an underflow, so no row is dropped on it. */
final class Leftovers {
    /** The batch's number in the high half, and the row in the low. */
    private long[] entries = new long[16];

    private int count;

    void clear() {
        count = 0;
    }

    void add(int batch, int row) {
        entries = count == entries.length ? Arrays.copyOf(entries, 2 * count) : entries;
        entries[count++] = (long) batch << 32 | row;
    }

    void scan(List<Batch> batches, Backend host) {
        DeviceTimes.HOST_ROWS.add(count);
        Arrays.sort(entries, 0, count);
        for (int from = 0; from < count; ) {
            long number = entries[from] >>> 32;
            Batch batch = batches.get((int) number);
            Batch again = new Batch(batch.plan, batch.grid);
            for (int at = from; at < count && entries[at] >>> 32 == number; at++) {
                again.add(batch.item[(int) entries[at]]);
            }
            host.scan(List.of(again));
            for (int k = 0; k < again.size; k++) {
                int row = (int) entries[from + k];
                batch.ratio[row] = again.ratio[k];
                batch.to[row] = again.to[k];
            }
            from += again.size;
        }
    }
}
