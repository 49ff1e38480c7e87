package org.subascent.io.input;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Layout;
import org.subascent.io.table.Messages;
import org.subascent.io.table.Setting;

/** Finds the column of the items that a constraint names. Without an items table there is one, of names. */
final class ItemColumns {
    private static final int MOST_LISTED = 12;

    private final String file;
    private final @Nullable Layout layout;
    private final List<String> headings;

    ItemColumns(String file, Layout layout) {
        this.file = file;
        this.layout = layout;
        headings = layout.header().headings();
    }

    ItemColumns() {
        file = "";
        layout = null;
        headings = List.of("name");
    }

    String heading(int cell) {
        return headings.get(cell);
    }

    /** The cell of a built-in column, under whatever heading; -1 if there is none. */
    int cellOf(String key) {
        return layout == null ? headings.indexOf(key) : layout.cellOf(key);
    }

    boolean has(String name) {
        return !candidates(name).isEmpty();
    }

    /**
     * The cell that a name stands for.
     *
     * @throws InputException blaming the origin, unless there is exactly one
     */
    int require(String name, Setting origin) {
        List<Integer> cells = candidates(name);
        if (cells.size() > 1) {
            throw origin.fault("columns " + (cells.get(0) + 1) + " and " + (cells.get(1) + 1) + " of " + file
                    + " are both headed " + Messages.quote(name) + "; rename one");
        }
        if (cells.isEmpty()) {
            throw origin.fault(unknown(name));
        }
        return cells.get(0);
    }

    /** By its heading as written, else in any letter case and spacing, else as the key of a built-in column. */
    private List<Integer> candidates(String name) {
        List<Integer> cells = headed(name, UnaryOperator.identity());
        cells = cells.isEmpty() ? headed(name, ItemColumns::loose) : cells;
        String key = loose(name);
        return cells.isEmpty() && Schemas.ITEMS.keys().contains(key) && cellOf(key) >= 0 ? List.of(cellOf(key)) : cells;
    }

    private List<Integer> headed(String name, UnaryOperator<String> form) {
        String wanted = form.apply(name);
        return IntStream.range(0, wanted.isEmpty() ? 0 : headings.size())
                .filter(cell -> form.apply(headings.get(cell)).equals(wanted))
                .boxed()
                .toList();
    }

    /** Other punctuation stays, or region!=north would be read as region=north. */
    private static String loose(String heading) {
        return Normalizer.normalize(heading, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace(" ", "")
                .replace("_", "");
    }

    private String unknown(String name) {
        if (layout == null) {
            return "there is no items table to hold a column " + Messages.quote(name) + "; give --items FILE";
        }
        List<String> named =
                headings.stream().filter(heading -> !heading.isEmpty()).toList();
        String hint = Messages.suggestion(name, named);
        String some = named.stream().limit(MOST_LISTED).map(Messages::shorten).collect(Collectors.joining(", "));
        return file + " has no column " + Messages.quote(name)
                + (hint.isEmpty()
                        ? "; its columns are " + some + (named.size() > MOST_LISTED ? " and more" : "")
                        : hint);
    }
}
