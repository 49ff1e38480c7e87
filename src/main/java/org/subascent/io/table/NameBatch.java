package org.subascent.io.table;

import java.util.Arrays;

/** Names that wait to be looked up: their keys, and the text of those that a key cannot hold. */
final class NameBatch {
    private long[] keys;
    // Where each unpacked name ends in the text.
    private int[] ends;
    private char[] text;
    private int size;
    private int charCount;

    NameBatch() {
        keys = new long[16];
        ends = new int[16];
        text = new char[0];
    }

    /** An empty batch that takes over a finished one's arrays. */
    NameBatch(NameBatch finished) {
        keys = finished.keys;
        ends = finished.ends;
        text = finished.text;
    }

    int size() {
        return size;
    }

    int charCount() {
        return charCount;
    }

    void add(char[] name, int from, int to) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            ends = Arrays.copyOf(ends, 2 * size);
        }
        long key = NameIndex.key(name, from, to);
        if (!NameIndex.isPacked(key)) {
            int end = charCount + to - from;
            if (end > text.length) {
                text = Arrays.copyOf(text, 2 * end);
            }
            System.arraycopy(name, from, text, charCount, to - from);
            charCount = end;
            ends[size] = end;
        }
        keys[size++] = key;
    }

    /** Adds the names, and writes the number of each, starting at {@code first}. */
    void addTo(NameIndex names, int[] numbers, int first) {
        int start = 0;
        int number = 0;
        for (int k = 0; k < size; k++) {
            names.prefetch(keys, k, size);
            long key = keys[k];
            if (!NameIndex.isPacked(key)) {
                number = names.addUnpacked(key, text, start, ends[k]);
                start = ends[k];
            } else if (k == 0 || key != keys[k - 1]) {
                number = names.addPacked(key);
            }
            numbers[first + k] = number;
        }
    }
}
