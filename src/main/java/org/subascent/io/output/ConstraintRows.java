package org.subascent.io.output;

import static org.subascent.io.output.JsonOutput.writeNumber;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.subascent.solver.ConstraintUse;
import tools.jackson.core.JsonGenerator;

/** How a plan stands to its constraints, as the text, the JSON and the report tell it. */
public final class ConstraintRows {
    private static final int MOST_ROWS = 25;
    private static final int ROWS_WHEN_CUT = 20;
    private static final int DIGITS = 6;
    private static final int LONGEST_LIST = 45;

    private final List<ConstraintUse> all;

    public ConstraintRows(List<ConstraintUse> all) {
        this.all = all;
    }

    /** Whether there are too many to show at once. */
    public boolean isCut() {
        return all.size() > MOST_ROWS;
    }

    /** A few in their own order, or of many the first that are {@link #ranked}. */
    public List<ConstraintUse> shown() {
        return isCut() ? ranked().subList(0, ROWS_WHEN_CUT) : all;
    }

    /**
     * Those that bind, by what loosening each by the same share is worth, since their units may differ. Then the others,
     * the nearest to a limit first.
     */
    public List<ConstraintUse> ranked() {
        return all.stream()
                .sorted(Comparator.comparing((ConstraintUse use) -> !use.binds())
                        .thenComparingDouble(use -> use.binds() ? -use.price() * use.used() : 0)
                        .thenComparingDouble(use -> Math.min(slackAboveMin(use), slackBelowMax(use))))
                .toList();
    }

    private static double slackAboveMin(ConstraintUse use) {
        return use.min() > 0 ? (use.used() - use.min()) / use.min() : Double.POSITIVE_INFINITY;
    }

    private static double slackBelowMax(ConstraintUse use) {
        return use.max() == 0 ? 0 : Double.isFinite(use.max()) ? 1 - use.used() / use.max() : Double.POSITIVE_INFINITY;
    }

    /** The end of its range that binds, in the words of an item's limit. */
    private static String limit(ConstraintUse use) {
        if (!use.binds()) {
            return "none";
        }
        return use.min() > 0 && use.min() >= use.max()
                ? "both"
                : slackAboveMin(use) < slackBelowMax(use) ? "min" : "max";
    }

    public long binding() {
        return all.stream().filter(ConstraintUse::binds).count();
    }

    /** Such as "3 of the 7 constraints bind." */
    public String summary() {
        long binding = binding();
        if (all.size() == 1) {
            return binding == 1 ? "The constraint binds." : "The constraint does not bind.";
        }
        return (binding == 0 ? "None" : Figures.readable((double) binding)) + " of the " + Figures.readable(all.size())
                + " constraints " + (binding > 1 ? "bind." : "binds.");
    }

    /** For one cell: the names of those that bind, or if that is too long their number. */
    String bindingInBrief() {
        String names = all.stream()
                .filter(ConstraintUse::binds)
                .limit(LONGEST_LIST)
                .map(ConstraintUse::name)
                .collect(Collectors.joining(", "));
        return TerminalText.width(names) <= LONGEST_LIST
                ? names
                : Figures.readable((double) binding()) + " of " + Figures.readable(all.size());
    }

    /** The figures of these rows. Each is rounded by itself, since each row has its own unit. */
    public static List<TextColumn> columns(List<ConstraintUse> rows) {
        List<TextColumn> columns = new ArrayList<>();
        columns.add(column("used", rows, use -> Figures.readable(use.used(), DIGITS)));
        if (rows.stream().anyMatch(use -> use.min() > 0)) {
            columns.add(column("min", rows, use -> use.min() > 0 ? Figures.readable(use.min(), DIGITS) : ""));
        }
        if (rows.stream().anyMatch(use -> Double.isFinite(use.max()))) {
            columns.add(
                    column("max", rows, use -> Double.isFinite(use.max()) ? Figures.readable(use.max(), DIGITS) : ""));
        }
        columns.add(column("binds", rows, use -> use.binds() ? limit(use) : "no"));
        columns.add(column("price", rows, use -> use.binds() ? Figures.rate(use.price()) : ""));
        return columns;
    }

    private static TextColumn column(String key, List<ConstraintUse> rows, Function<ConstraintUse, String> text) {
        return new TextColumn(key, row -> text.apply(rows.get(row)));
    }

    /** For a terminal, followed by an empty line; nothing if there are no constraints. */
    List<String> lines() {
        if (all.isEmpty()) {
            return List.of();
        }
        List<ConstraintUse> rows = shown();
        AlignedTable table = new AlignedTable()
                .text("constraint", rows.stream().map(ConstraintUse::name).toList());
        for (TextColumn column : columns(rows)) {
            table.figures(
                    column.key(),
                    IntStream.range(0, rows.size()).mapToObj(column.text()).toList());
        }
        List<String> lines = new ArrayList<>(table.lines());
        if (isCut()) {
            lines.add(summary() + " These " + rows.size() + " matter most; --json FILE lists every one.");
        }
        if (binding() > 0) {
            lines.add("The price is about what the value would gain if the limit were one unit looser.");
        }
        lines.add("");
        return lines;
    }

    /** Stored format: add at the end, and never rename. */
    void write(JsonGenerator json) {
        json.writeArrayPropertyStart("constraints");
        for (ConstraintUse use : all) {
            json.writeStartObject();
            json.writeStringProperty("name", use.name());
            writeNumber(json, "used", use.used());
            writeNumber(json, "min", use.min());
            writeNumber(json, "max", use.max());
            json.writeBooleanProperty("binds", use.binds());
            writeNumber(json, "price", use.price());
            json.writeStringProperty("limit", limit(use));
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
