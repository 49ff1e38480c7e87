package org.subascent.greedy;

/** The numbers below a fixed count, by a key that can change. Among equal keys the lowest number is on top. */
final class MaxHeap {
    private final int[] heap;
    // One more than the place in the heap; 0 if absent.
    private final int[] place;
    private final double[] key;
    private int size;

    MaxHeap(int count) {
        heap = new int[count];
        place = new int[count];
        key = new double[count];
    }

    boolean isEmpty() {
        return size == 0;
    }

    int top() {
        return heap[0];
    }

    double topKey() {
        return key[heap[0]];
    }

    /** The last key of every number, also of those since removed. Not a copy. */
    double[] keys() {
        return key;
    }

    void put(int entry, double newKey) {
        key[entry] = newKey;
        settle(entry, place[entry] == 0 ? size++ : place[entry] - 1);
    }

    void remove(int entry) {
        int at = place[entry] - 1;
        place[entry] = 0;
        if (at >= 0 && at < --size) {
            settle(heap[size], at);
        }
    }

    private void settle(int entry, int start) {
        int at = start;
        while (at > 0 && beats(entry, heap[(at - 1) / 2])) {
            set(at, heap[(at - 1) / 2]);
            at = (at - 1) / 2;
        }
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && beats(heap[child + 1], heap[child])) {
                child++;
            }
            if (!beats(heap[child], entry)) {
                break;
            }
            set(at, heap[child]);
            at = child;
        }
        set(at, entry);
    }

    private void set(int at, int entry) {
        heap[at] = entry;
        place[entry] = at + 1;
    }

    private boolean beats(int a, int b) {
        return key[a] > key[b] || (key[a] == key[b] && a < b);
    }
}
