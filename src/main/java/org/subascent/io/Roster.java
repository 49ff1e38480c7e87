package org.subascent.io;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The items' names: those of the items table, or without one, those that the other tables name. */
final class Roster {
    private final Names names;
    private final @Nullable String closedBy;

    Roster(@Nullable Table items) {
        names = items == null ? new Names() : items.takeUniqueNames("name");
        closedBy = items == null ? null : items.locator.name();
    }

    int size() {
        return names.size();
    }

    List<String> names() {
        return names.first(names.size());
    }

    /** Names the items 1, 2, 3 and so on. */
    void number(int count) {
        for (int i = 1; i <= count; i++) {
            names.add(Integer.toString(i));
        }
    }

    /** The item of each row. The column's own numbers are overwritten. */
    int[] itemsOf(NameColumn.Values column, IntFunction<String> placeOfRow) {
        int known = names.size();
        int[] items = names.addAll(column.names);
        for (int row = 0; row < column.numbers.length; row++) {
            int item = items[column.numbers[row]];
            if (item >= known && closedBy != null) {
                String name = names.get(item);
                throw new InputException(placeOfRow.apply(row) + ": " + Wording.quote(name) + " is not an item of "
                        + closedBy + Wording.suggestion(name, names.first(Math.min(known, 100_000))));
            }
            column.numbers[row] = item;
        }
        return column.numbers;
    }
}
