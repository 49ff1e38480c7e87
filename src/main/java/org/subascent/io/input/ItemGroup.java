package org.subascent.io.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.subascent.io.table.Labels;

/**
 * Some items, or some periods, in their order. A group is sorted by a column once, however many rules then pick a part of it, so a rule
 * costs only what it picks.
 */
final class ItemGroup {
    /** A group's items in the order of their texts' numbers, and the parts that have been asked for. */
    private static final class Sorted {
        final Labels column;
        final int[] items;
        final Map<Integer, ItemGroup> parts = new HashMap<>();

        Sorted(int[] members, Labels column) {
            this.column = column;
            long[] keys = new long[members.length];
            Arrays.setAll(keys, k -> (long) column.numbers[members[k]] << Integer.SIZE | members[k]);
            Arrays.sort(keys);
            items = new int[keys.length];
            Arrays.setAll(items, k -> (int) keys[k]);
        }

        /** The first position whose text has this number or a higher one. */
        int startOf(int text) {
            int low = 0;
            for (int high = items.length; low < high; ) {
                int middle = (low + high) >>> 1;
                if (column.numbers[items[middle]] < text) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }

        ItemGroup cut(int text) {
            return new ItemGroup(Arrays.copyOfRange(items, startOf(text), startOf(text + 1)));
        }
    }

    private final int[] items;
    private final Map<Labels, Sorted> byColumn = new HashMap<>();

    private ItemGroup(int[] items) {
        this.items = items;
    }

    static ItemGroup ofAll(int count) {
        return new ItemGroup(IntStream.range(0, count).toArray());
    }

    /** Not a copy. */
    int[] items() {
        return items;
    }

    /** Those that have the text with this number, which may be none. */
    ItemGroup having(Labels column, int text) {
        Sorted sorted = byColumn.computeIfAbsent(column, by -> new Sorted(items, by));
        return sorted.parts.computeIfAbsent(text, sorted::cut);
    }

    /** A group for each text that any of the items has, in the order in which the column first has them. */
    List<ItemGroup> split(Labels column) {
        Sorted sorted = new Sorted(items, column);
        List<ItemGroup> parts = new ArrayList<>();
        for (int at = 0; at < items.length; at += parts.get(parts.size() - 1).items.length) {
            parts.add(sorted.cut(column.numbers[sorted.items[at]]));
        }
        return parts;
    }
}
