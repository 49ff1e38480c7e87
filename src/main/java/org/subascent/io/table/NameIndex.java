package org.subascent.io.table;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Distinct names, numbered as they first appear. A name of up to nine ASCII characters is packed into its own key, so
 * that finding it among millions touches one cache line and no string; any other name's key is a negative hash.
 */
public final class NameIndex {
    private static final int PACKED_CHARS = 9;
    private static final int PREFETCHED = 128;
    private static final long MIX = 0x9e3779b97f4a7c15L;

    // Pairs of a key and its number plus one, in open addressing.
    private long[] slots = new long[32];
    private long[] keys = new long[8];
    private @Nullable String[] unpacked = new String[0];
    private final Map<Integer, String> variants = new HashMap<>();
    private int size;
    // Were the sum dropped, the compiler would drop the loads too.
    @SuppressWarnings("UnusedVariable")
    private long prefetched;

    /** The names in this order. */
    public static NameIndex of(List<String> names) {
        NameIndex index = new NameIndex();
        names.forEach(index::add);
        return index;
    }

    /** The names 1, 2, 3 and so on. */
    public static NameIndex numbered(int count) {
        return numbered(1, count);
    }

    public static NameIndex numbered(int first, int count) {
        NameIndex index = new NameIndex();
        for (int k = first; k < first + count; k++) {
            index.add(Integer.toString(k));
        }
        return index;
    }

    static long key(char[] text, int from, int to) {
        long key = 0;
        if (to - from <= PACKED_CHARS) {
            int outside = 0;
            for (int i = from; i < to; i++) {
                key = (key << 7) | text[i];
                outside |= text[i] | (text[i] - 1);
            }
            if ((outside & ~0x7f) == 0) {
                return key;
            }
        }
        for (int i = from; i < to; i++) {
            key = (Long.rotateLeft(key, 23) ^ text[i]) * MIX;
        }
        return key | Long.MIN_VALUE;
    }

    static boolean isPacked(long key) {
        return key >= 0;
    }

    public int size() {
        return size;
    }

    public int add(String name) {
        char[] text = name.toCharArray();
        long key = key(text, 0, text.length);
        return isPacked(key) ? addPacked(key) : addUnpacked(key, text, 0, text.length);
    }

    /** The name's number; -1 if it has none. */
    public int find(String name) {
        char[] text = UnicodeForms.standard(name).toCharArray();
        long key = key(text, 0, text.length);
        for (int slot = firstSlot(key); slots[slot + 1] != 0; slot = nextSlot(slot)) {
            int number = (int) slots[slot + 1] - 1;
            if (slots[slot] == key
                    && (isPacked(key) || matches(Objects.requireNonNull(unpacked[number]), text, 0, text.length))) {
                return number;
            }
        }
        return -1;
    }

    int addPacked(long key) {
        int slot = firstSlot(key);
        for (; slots[slot + 1] != 0; slot = nextSlot(slot)) {
            if (slots[slot] == key) {
                return (int) slots[slot + 1] - 1;
            }
        }
        return insert(slot, key);
    }

    int addUnpacked(long key, char[] text, int from, int to) {
        for (int i = from; i < to; i++) {
            if (text[i] >= 0xa0 && UnicodeForms.mayVary(text[i])) {
                return addVariant(new String(text, from, to - from));
            }
        }
        return addExactly(key, text, from, to);
    }

    /** Found by its standard spelling, but shown as it was first written. */
    private int addVariant(String name) {
        String standard = UnicodeForms.standard(name);
        char[] text = standard.toCharArray();
        long key = key(text, 0, text.length);
        int before = size;
        int number = isPacked(key) ? addPacked(key) : addExactly(key, text, 0, text.length);
        if (size > before && !standard.equals(name)) {
            variants.put(number, name);
        }
        return number;
    }

    private int addExactly(long key, char[] text, int from, int to) {
        int slot = firstSlot(key);
        for (; slots[slot + 1] != 0; slot = nextSlot(slot)) {
            int number = (int) slots[slot + 1] - 1;
            if (slots[slot] == key && matches(Objects.requireNonNull(unpacked[number]), text, from, to)) {
                return number;
            }
        }
        int number = insert(slot, key);
        if (number >= unpacked.length) {
            unpacked = Arrays.copyOf(unpacked, keys.length);
        }
        unpacked[number] = new String(text, from, to - from);
        return number;
    }

    /**
     * Call before looking up each key in turn. Now and then it loads the coming keys' slots in a loop without branches,
     * so that the cache misses overlap.
     */
    void prefetch(long[] coming, int next, int count) {
        if (next % PREFETCHED == 0) {
            long sum = 0;
            for (int k = next; k < Math.min(count, next + PREFETCHED); k++) {
                sum += slots[firstSlot(coming[k])];
            }
            prefetched = sum;
        }
    }

    /** Adds the other's names, and returns the number that each of them has here. */
    public int[] addAll(NameIndex other) {
        int[] numbers = new int[other.size];
        for (int k = 0; k < numbers.length; k++) {
            prefetch(other.keys, k, other.size);
            numbers[k] =
                    isPacked(other.keys[k]) && other.variants.isEmpty() ? addPacked(other.keys[k]) : add(other.get(k));
        }
        return numbers;
    }

    public String get(int number) {
        return get(number, new StringBuilder(PACKED_CHARS)).toString();
    }

    /** The same without garbage: the result may be the buffer. */
    public CharSequence get(int number, StringBuilder buffer) {
        String variant = variants.isEmpty() ? null : variants.get(number);
        if (variant != null) {
            return variant;
        }
        long key = keys[number];
        if (!isPacked(key)) {
            return Objects.requireNonNull(unpacked[number]);
        }
        buffer.setLength(0);
        for (int left = (Long.SIZE + 6 - Long.numberOfLeadingZeros(key)) / 7; left > 0; left--) {
            buffer.append((char) (key >>> (7 * (left - 1)) & 0x7f));
        }
        return buffer;
    }

    /** A view of the first names. */
    public List<String> first(int count) {
        return new AbstractList<>() {
            @Override
            public String get(int number) {
                return NameIndex.this.get(number);
            }

            @Override
            public int size() {
                return count;
            }
        };
    }

    private int insert(int slot, long key) {
        if (size == Limits.NAMES) {
            throw new InputException("there are more than the limit of " + Messages.count(Limits.NAMES, "name"));
        }
        slots[slot] = key;
        slots[slot + 1] = size + 1L;
        keys[size++] = key;
        if (size == keys.length) {
            grow(2 * size);
        }
        return size - 1;
    }

    /** Makes room for so many names in all. */
    void reserve(int count) {
        if (count > keys.length) {
            grow(2 * Integer.highestOneBit(count));
        }
    }

    /** To a power of two. */
    private void grow(int capacity) {
        keys = Arrays.copyOf(keys, capacity);
        long[] old = slots;
        slots = new long[4 * capacity];
        // Slots follow the hash's top bits, so this pass writes in order.
        for (int from = 0; from < old.length; from += 2) {
            if (old[from + 1] != 0) {
                int slot = firstSlot(old[from]);
                while (slots[slot + 1] != 0) {
                    slot = nextSlot(slot);
                }
                slots[slot] = old[from];
                slots[slot + 1] = old[from + 1];
            }
        }
    }

    private int firstSlot(long key) {
        long hash = key * MIX;
        hash = (hash ^ (hash >>> 32)) * MIX;
        return (int) (hash >>> (Long.numberOfLeadingZeros(slots.length) + 1)) & ~1;
    }

    private int nextSlot(int slot) {
        return (slot + 2) & (slots.length - 1);
    }

    private static boolean matches(String name, char[] text, int from, int to) {
        if (name.length() != to - from) {
            return false;
        }
        for (int i = from; i < to; i++) {
            if (name.charAt(i - from) != text[i]) {
                return false;
            }
        }
        return true;
    }
}
