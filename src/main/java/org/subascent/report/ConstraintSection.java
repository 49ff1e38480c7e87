package org.subascent.report;

import java.util.List;
import java.util.stream.IntStream;
import org.subascent.io.output.ConstraintRows;
import org.subascent.io.output.Figures;
import org.subascent.io.output.TerminalText;
import org.subascent.io.output.TextColumn;
import org.subascent.solver.ConstraintUse;

/** Each constraint's use against its limits, and what loosening it is worth. */
final class ConstraintSection {
    private static final int LONGEST_NAME = 80;
    /** The rows behind the fold, which keeps the page under a megabyte. */
    private static final int MOST_FOLDED = 2_000;

    private ConstraintSection() {}

    static void add(Html html, List<ConstraintUse> constraints) {
        if (constraints.isEmpty()) {
            return;
        }
        ConstraintRows rows = new ConstraintRows(constraints);
        List<ConstraintUse> shown = rows.shown();
        html.section(
                "What holds the plan back",
                rows.summary()
                        + (rows.isCut() ? " These " + shown.size() + " matter most." : "")
                        + " A bar is the use, orange if it binds, and the marks are its limits. “Price” is about what"
                        + " the value would gain if the limit were one unit looser.",
                () -> {
                    addTable(html, shown);
                    if (rows.isCut()) {
                        addRest(html, rows.ranked().subList(shown.size(), constraints.size()));
                    }
                });
    }

    private static void addRest(Html html, List<ConstraintUse> rest) {
        int count = Math.min(MOST_FOLDED, rest.size());
        String title = count == rest.size()
                ? "The other " + Figures.readable(count)
                : "The next " + Figures.readable(count) + " of the other " + Figures.readable(rest.size());
        html.element("details", () -> {
            html.element("summary", title);
            addTable(html, rest.subList(0, count));
        });
    }

    private static void addTable(Html html, List<ConstraintUse> rows) {
        List<TextColumn> columns = ConstraintRows.columns(rows);
        html.element(
                "table",
                () -> {
                    html.element(
                            "thead",
                            () -> html.element("tr", () -> {
                                html.element("th", "constraint").element("td", "");
                                columns.forEach(column -> html.element("th", column.key()));
                            }));
                    IntStream.range(0, rows.size())
                            .forEach(row -> html.element("tr", () -> addRow(html, rows.get(row), columns, row)));
                },
                "class",
                "plan");
    }

    private static void addRow(Html html, ConstraintUse use, List<TextColumn> columns, int row) {
        html.element("th", () -> html.element("bdi", TerminalText.shorten(use.name(), LONGEST_NAME)), "scope", "row");
        html.element("td", () -> html.element("div", () -> addGauge(html, use), "class", "gauge"), "class", "bars");
        columns.forEach(column -> html.element("td", column.text().apply(row), "data-label", column.key()));
    }

    /** Each row has its own scale, with room to show that a floor has no ceiling. */
    private static void addGauge(Html html, ConstraintUse use) {
        boolean capped = Double.isFinite(use.max());
        double whole = capped ? Math.max(use.max(), use.used()) : Math.max(use.used(), 2 * use.min());
        html.element(
                "div",
                "",
                "class",
                use.binds() ? "binds" : "chosen",
                "style",
                "width:" + Figures.share(use.used(), whole));
        if (use.min() > 0) {
            html.element("i", "", "style", "left:" + Figures.share(use.min(), whole));
        }
        if (capped) {
            html.element("i", "", "style", "left:" + Figures.share(use.max(), whole));
        }
    }
}
