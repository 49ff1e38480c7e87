package org.subascent.io.table;

import java.util.List;
import java.util.stream.Stream;

/**
 * Which cell of a row holds what.
 *
 * @param grid the headings of the columns of numbers that are keyed by their order
 * @param unused the cells that have a heading or values, but are not read
 */
public record Layout(Header header, List<Binding> bindings, List<String> grid, List<Integer> unused) {
    /** A required cell may not be empty. */
    public record Binding(int cell, String key, String heading, boolean numeric, boolean required) {
        boolean isOwn() {
            return key.startsWith(OWN);
        }
    }

    private static final String OWN = "own ";

    /** The key of a column of the grid, counted from 0. */
    public static String gridKey(int column) {
        return "feature " + (column + 1);
    }

    /** The key of a column of the user's own, as text or as numbers. */
    public static String ownKey(int cell, boolean numeric) {
        return OWN + (numeric ? "numbers " : "text ") + cell;
    }

    public boolean has(String key) {
        return cellOf(key) >= 0;
    }

    /** -1 if the key is not read. */
    public int cellOf(String key) {
        for (Binding binding : bindings) {
            if (binding.key().equals(key)) {
                return binding.cell();
            }
        }
        return -1;
    }

    /** Reads these too. A cell may be read under several keys. */
    public Layout with(List<Binding> more) {
        return new Layout(
                header,
                Stream.concat(bindings.stream(), more.stream()).toList(),
                grid,
                unused.stream()
                        .filter(cell -> more.stream().noneMatch(binding -> binding.cell() == cell))
                        .toList());
    }

    public Layout without(String key) {
        return new Layout(
                header,
                bindings.stream().filter(binding -> !binding.key().equals(key)).toList(),
                grid,
                unused);
    }

    boolean headed() {
        return header.isPresent();
    }

    /** How many cells a row has, not counting empty ones at its end that have no heading. */
    int width() {
        return header.headings().size();
    }
}
