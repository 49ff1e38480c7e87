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
import org.subascent.io.table.Schema;
import org.subascent.io.table.Setting;
import org.subascent.io.table.Table;

/** Finds the column of the items or of the periods that a constraint names. Without a table there is one, of names. */
final class NamedColumns {
    private static final int MOST_LISTED = 12;

    private final Schema schema;
    private final String file;
    private final @Nullable Layout layout;
    private final List<String> headings;

    NamedColumns(Schema schema, String file, @Nullable Layout layout) {
        this.schema = schema;
        this.file = file;
        this.layout = layout;
        headings =
                layout == null ? schema.keys().subList(0, 1) : layout.header().headings();
    }

    static NamedColumns of(Schema schema, @Nullable Table table) {
        return table == null
                ? new NamedColumns(schema, "", null)
                : new NamedColumns(schema, table.name(), table.layout());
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
        cells = cells.isEmpty() ? headed(name, NamedColumns::loose) : cells;
        String key = loose(name);
        return cells.isEmpty() && schema.keys().contains(key) && cellOf(key) >= 0 ? List.of(cellOf(key)) : cells;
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

    /** Why there is no column of this name. */
    String unknown(String name) {
        if (layout == null) {
            return "there is no " + schema.table() + " table to hold a column " + Messages.quote(name) + "; give --"
                    + schema.table() + " FILE";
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
