package org.subascent.io.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** Reads a choice of columns such as {@code 1-11,14} or {@code age,dose}. A heading wins over a position. */
public final class ColumnList {
    private ColumnList() {}

    public static List<Integer> parse(Setting list, List<String> header, String file) {
        List<String> lowerCase =
                header.stream().map(heading -> heading.toLowerCase(Locale.ROOT)).toList();
        BitSet seen = new BitSet();
        List<Integer> cells = new ArrayList<>();
        for (String part : list.text().split(",", -1)) {
            String word = part.strip();
            int from = word.isEmpty() ? -1 : lowerCase.indexOf(word.toLowerCase(Locale.ROOT));
            int to = from;
            if (from < 0) {
                int dash = word.indexOf('-');
                from = Headings.position(dash < 0 ? word : word.substring(0, dash));
                to = word.endsWith("-") ? header.size() - 1 : Headings.position(word.substring(dash + 1));
            }
            if (from < 0 || to < from || to >= header.size()) {
                throw list.fault(Messages.quote(word) + " is not among the " + Messages.count(header.size(), "column")
                        + " of " + file + Messages.suggestion(word, header));
            }
            for (int cell = from; cell <= to; cell++) {
                if (seen.get(cell)) {
                    throw list.fault("column " + (cell + 1) + " is listed twice");
                }
                seen.set(cell);
                cells.add(cell);
            }
        }
        return cells;
    }
}
