package org.subascent.backend.opencl;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.subascent.model.Sum;
import org.subascent.runtime.Workers;

/**
 * Items or targets for a pass, listed on the device in their classes by length.
 *
 * @param list none if it would hold every row in its own order
 * @param first where each class starts in the list
 * @param end where it ends
 * @param meanLength how many links a row of the class has on average
 * @param pieces how many groups share each hub
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Rows(@Nullable DeviceArray list, int[] first, int[] end, double[] meanLength, int pieces) {
    static Rows all(Session session, Layout layout, int count, IntUnaryOperator length, Workers workers) {
        AtomicBoolean anyLong = new AtomicBoolean();
        double links = Sum.over(count, workers, (worker, from, to) -> {
            long sum = 0;
            int longest = 0;
            for (int row = from; row < to; row++) {
                int own = length.applyAsInt(row);
                sum += own;
                longest = Math.max(longest, own);
            }
            anyLong.compareAndSet(false, layout.classOf(longest) > 0);
            return (double) sum;
        });
        if (anyLong.get()) {
            return of(session, layout, count, row -> row, length);
        }
        double[] meanLength = {1 + links / Math.max(1, count), 1, 1, 1};
        return new Rows(
                null, new int[] {0, count, count, count}, new int[] {count, count, count, count}, meanLength, 1);
    }

    /** Lists {@code row(0)} up to {@code row(count - 1)}. */
    static Rows of(Session session, Layout layout, int count, IntUnaryOperator row, IntUnaryOperator length) {
        int[] sizes = new int[Layout.HUBS + 1];
        double[] meanLength = new double[sizes.length];
        byte[] classes = new byte[count];
        int longest = 0;
        for (int k = 0; k < count; k++) {
            int own = length.applyAsInt(row.applyAsInt(k));
            classes[k] = (byte) layout.classOf(own);
            sizes[classes[k]]++;
            longest = Math.max(longest, own);
            meanLength[classes[k]] += own;
        }
        int[] first = new int[sizes.length];
        for (int each = 0; each < sizes.length; each++) {
            first[each] = each == 0 ? 0 : first[each - 1] + sizes[each - 1];
            meanLength[each] = 1 + meanLength[each] / Math.max(1, sizes[each]);
        }
        int[] end = first.clone();
        int[] order = new int[count];
        for (int k = 0; k < count; k++) {
            order[end[classes[k]]++] = row.applyAsInt(k);
        }
        return new Rows(DeviceArray.of(session, order), first, end, meanLength, Layout.pieces(longest));
    }

    int size() {
        return Arrays.stream(end).sum() - Arrays.stream(first).sum();
    }

    /** The pieces of all its hubs. */
    int allPieces() {
        return (end[Layout.HUBS] - first[Layout.HUBS]) * pieces;
    }
}
