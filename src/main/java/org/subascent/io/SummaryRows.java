package org.subascent.io;

import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.subascent.io.Layout.Binding;

/** Keeps totals and footnotes from becoming items unnoticed. */
final class SummaryRows {
    private static final Set<String> LABELS = Set.of(
            "total",
            "totals",
            "grandtotal",
            "subtotal",
            "sum",
            "summe",
            "gesamt",
            "gesamtsumme",
            "gesamtergebnis",
            "totale",
            "totaal",
            "totalgeneral",
            "totalgénéral",
            "suma",
            "somme",
            "итого",
            "合计",
            "合計",
            "总计");
    private static final int MOST_WARNINGS = 5;

    private final Locator locator;
    private final Consumer<String> warnings;
    private final int nameCell;
    private final int curveCell;
    private final int targetCell;
    private final boolean manyColumns;
    private int warned;
    private int bareRows;
    private int rowsWithValues;
    private long bareLine;

    SummaryRows(Schema schema, Layout layout, Locator locator, boolean keep, Consumer<String> warnings) {
        this.locator = locator;
        this.warnings = warnings;
        // A total among the targets has no links, and so no effect.
        boolean watched =
                !keep && layout.headed() && !schema.is(Schema.TARGETS) && schema.others() != Schema.Others.TEXT;
        nameCell = watched ? cellOf(layout, schema.is(Schema.LINKS) ? "item" : "name") : -1;
        manyColumns = layout.bindings().size() > 3;
        curveCell = cellOf(layout, "curve");
        targetCell = cellOf(layout, "target");
    }

    static boolean isTotalsLabel(String name) {
        return LABELS.contains(Schema.plain(name));
    }

    boolean skips(Row row) {
        if (nameCell < 0) {
            return false;
        }
        if (targetCell >= 0) {
            boolean incomplete = row.isEmpty(nameCell) || row.isEmpty(targetCell);
            return incomplete && (skipsTotal(row, nameCell) || skipsTotal(row, targetCell));
        }
        if (mayBeLabel(row) && skipsTotal(row, nameCell)) {
            return true;
        }
        if (row.filledSize() > nameCell + 1 || (nameCell > 0 && !row.isEmpty(nameCell - 1))) {
            rowsWithValues++;
            bareRows = 0;
        } else if ((manyColumns || readsLikeNote(row.text(nameCell))) && bareRows++ == 0) {
            bareLine = row.line();
        }
        return false;
    }

    void finish() {
        if (bareRows > 0 && rowsWithValues > 0) {
            warnings.accept(locator.cell(bareLine, -1) + ": the table ends with " + Wording.count(bareRows, "row")
                    + " with a name and no values, read as an item; if it is a note, delete it");
        }
    }

    /** A quick test that spares most rows a string: every label has one of these pairs of letters, or is not Latin. */
    private boolean mayBeLabel(Row row) {
        char[] text = row.chars();
        for (int i = row.start(nameCell); i + 1 < row.end(nameCell); i++) {
            int next = text[i + 1] | ' ';
            int letter = text[i] | ' ';
            if ((letter == 'o' && (next == 't' || next == 'm'))
                    || (letter == 'u' && next == 'm')
                    || (letter == 'm' && next == 't')
                    || letter > 0x400) {
                return true;
            }
        }
        return false;
    }

    private boolean skipsTotal(Row row, int cell) {
        String name = row.text(cell);
        boolean label = isTotalsLabel(name);
        boolean hasCurve = curveCell >= 0 && !NumberText.isAbsent(row.text(curveCell));
        if (label && !hasCurve) {
            warn(row, Wording.quote(name) + " is taken for a totals row and left out; --keep-totals keeps it");
            return true;
        }
        String lower = name.toLowerCase(Locale.ROOT);
        if (targetCell < 0 && (label || lower.startsWith("total ") || lower.endsWith(" total"))) {
            warn(row, Wording.quote(name) + " is read as an item; if it is a totals row, delete it");
        }
        return false;
    }

    private static boolean readsLikeNote(String name) {
        return name.contains(":") || name.startsWith("*") || name.split(" ", -1).length > 3;
    }

    private void warn(Row row, String text) {
        if (warned++ < MOST_WARNINGS) {
            warnings.accept(locator.cell(row.line(), -1) + ": " + text);
        } else if (warned == MOST_WARNINGS + 1) {
            warnings.accept(locator.name() + ": more rows like these follow");
        }
    }

    private static int cellOf(Layout layout, String key) {
        for (Binding binding : layout.bindings()) {
            if (binding.key().equals(key)) {
                return binding.cell();
            }
        }
        return -1;
    }
}
