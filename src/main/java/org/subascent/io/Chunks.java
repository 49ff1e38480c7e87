package org.subascent.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Storage for a column of unknown length that grows without copying. {@code A} is a primitive array type. */
final class Chunks<A> {
    private static final int LARGEST = (1 << 20) - 16;

    private final IntFunction<A> allocate;
    private final List<A> chunks = new ArrayList<>();

    Chunks(IntFunction<A> allocate) {
        this.allocate = allocate;
    }

    /** A further chunk, for when the last is full. */
    A next() {
        A chunk = allocate.apply(length(chunks.size()));
        chunks.add(chunk);
        return chunk;
    }

    /** Moves the first values into one array. */
    A drain(int size) {
        A all = allocate.apply(size);
        for (int k = 0, at = 0; at < size; at += length(k++)) {
            System.arraycopy(chunks.get(k), 0, all, at, Math.min(length(k), size - at));
        }
        chunks.clear();
        return all;
    }

    private static int length(int chunk) {
        return Math.min(LARGEST, 16 << Math.min(chunk, 20));
    }
}
