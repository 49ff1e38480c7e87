package org.subascent.io.input;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Labels;
import org.subascent.io.table.Messages;
import org.subascent.io.table.NameIndex;
import org.subascent.io.table.Table;

/** The items' names: those of the items table, or without one, those that the other tables name. */
final class ItemNames {
    private final NameIndex names;
    private final @Nullable String closedBy;

    ItemNames(@Nullable Table items) {
        names = items == null ? new NameIndex() : items.takeUniqueNames("name");
        closedBy = items == null ? null : items.name();
    }

    int size() {
        return names.size();
    }

    List<String> names() {
        return names.first(names.size());
    }

    NameIndex index() {
        return names;
    }

    void addAll(NameIndex more) {
        names.addAll(more);
    }

    /** The item of each row. The column's own numbers are overwritten. */
    int[] itemsOf(Labels column, String file, IntFunction<String> placeOfRow) {
        int known = names.size();
        int[] items = names.addAll(column.names);
        for (int number = 0; closedBy != null && number < items.length; number++) {
            if (items[number] >= known) {
                String name = names.get(items[number]);
                int row = column.firstRowOf(number);
                throw new InputException(
                        (row < 0 ? file : placeOfRow.apply(row)) + ": " + Messages.quote(name) + " is not an item of "
                                + closedBy + Messages.suggestion(name, names.first(Math.min(known, 100_000))));
            }
        }
        for (int row = 0; row < column.numbers.length; row++) {
            column.numbers[row] = items[column.numbers[row]];
        }
        return column.numbers;
    }
}
