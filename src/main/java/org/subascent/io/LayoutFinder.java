package org.subascent.io;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.subascent.io.HeaderFinder.Start;
import org.subascent.io.Layout.Binding;
import org.subascent.io.Sample.Line;
import org.subascent.io.Schema.Field;

/** Decides which cell holds which column. */
final class LayoutFinder {
    private static final int MOST_WARNINGS = 10;

    private final Schema schema;
    private final Settings settings;
    private final Headings headings;
    private final Locator locator;
    private final Consumer<String> warnings;
    private final boolean headed;
    private final Line first;
    private final Sample body;
    // Empty throughout if there is no header.
    private final List<String> header = new ArrayList<>();
    private final List<Binding> bindings = new ArrayList<>();
    private final BitSet taken = new BitSet();

    LayoutFinder(
            Schema schema, Settings settings, Locator locator, Start start, Sample sample, Consumer<String> warnings) {
        this.schema = schema;
        this.settings = settings;
        this.headings = new Headings(schema, settings);
        this.locator = locator;
        this.warnings = warnings;
        this.headed = start.headed();
        this.first = start.line();
        this.body = (headed ? sample.below(first) : sample.from(first)).withoutComments();
    }

    /** With {@code commas}, a surplus cell is more likely a split number than R's row number. */
    Layout find(boolean commas) {
        if (headed && !commas && body.usualWidth() == first.cells().size() + 1 && body.hasRowNumbersIn(0)) {
            // R's write.table gives the row numbers no heading at all.
            header.add("");
        }
        header.addAll(headed ? first.cells() : Collections.nCopies(first.cells().size(), ""));
        for (Line line : locator.isSheet() ? body.lines() : List.<Line>of()) {
            header.addAll(Collections.nCopies(Math.max(0, line.filled() - header.size()), ""));
        }
        bindFields();
        switch (schema.others()) {
            case FEATURES -> bindFeatures();
            case TEXT -> bindTexts();
            case IGNORED -> warnOfTheRest();
        }
        if (schema.is(Schema.LINKS) && settings.isOn("unweighted")) {
            bindings.removeIf(binding -> binding.key().equals("weight"));
        }
        return new Layout(bindings, header.size(), headed);
    }

    private void bindFields() {
        List<String> plain = header.stream().map(Schema::plain).toList();
        for (Field field : schema.fields()) {
            int position = headings.positionOf(field);
            List<Integer> cells = position >= 0 ? List.of(position) : headings.cellsOf(field, plain);
            if (cells.size() > 1) {
                throw fault("columns " + (cells.get(0) + 1) + " and " + (cells.get(1) + 1) + " both stand for "
                        + field.key() + "; rename one, or choose with --column " + field.key() + "=HEADING");
            }
            if (cells.size() == 1) {
                bind(cells.get(0), field);
            }
        }
        boolean byOrder = schema.is(Schema.LINKS) && (!headed || headings.known(first) == 0);
        boolean askedForPositions = !bindings.isEmpty();
        for (Field field : schema.fields()) {
            if (bindings.stream().noneMatch(binding -> binding.key().equals(field.key()))) {
                bindUnnamed(field, byOrder && (field.required() || !askedForPositions));
            }
        }
        if (byOrder && headed && !askedForPositions && settings.get("header") == null) {
            warnings.accept(locator.cell(first.number(), -1) + ": taken for a header, with the columns in the order"
                    + " item, target, weight; otherwise give --column or --header no");
        }
    }

    private void bindUnnamed(Field field, boolean byOrder) {
        int cell = nextWithValues(0);
        if (headed
                && cell >= 0
                && Headings.isUnnamed(header.get(cell))
                && body.hasRowNumbersIn(cell)
                && (byOrder || schema.is(Schema.FEATURES))) {
            taken.set(cell);
            cell = nextWithValues(0);
        }
        boolean rowNames =
                cell >= 0 && headed && Headings.isUnnamed(header.get(cell)) && taken.previousSetBit(cell) < 0;
        boolean holdsNames = field.key().equals("name")
                && cell >= 0
                && (schema.is(Schema.FEATURES)
                        ? rowNames || !body.hasNumbersIn(cell)
                        : rowNames && (!body.hasRowNumbersIn(cell) || nextWithValues(cell + 1) < 0));
        if (cell >= 0 && (byOrder || holdsNames)) {
            bind(cell, field);
        } else if (field.required()) {
            throw missing(field);
        }
    }

    private InputException missing(Field field) {
        if (!headed) {
            return fault("has one cell, but a link needs an item and a target; if there are more, give --separator");
        }
        List<String> seen = header.stream()
                .filter(cell -> !cell.isEmpty())
                .limit(8)
                .map(Wording::quote)
                .toList();
        return fault("no column is headed " + field.key() + ", only " + String.join(", ", seen)
                + (schema.others() == Schema.Others.TEXT
                        ? ""
                        : "; rename one, or give --column " + field.key() + "=HEADING")
                + (schema.mayLackHeader() ? " or --header no" : ""));
    }

    private void bindFeatures() {
        Setting asked = settings.get("featureColumns");
        List<Integer> cells = new ArrayList<>();
        if (asked != null) {
            cells.addAll(ColumnList.parse(asked, header, locator));
        } else {
            for (int cell = taken.nextClearBit(0); cell < header.size(); cell = taken.nextClearBit(cell + 1)) {
                boolean rowNumbers = headed && Headings.isUnnamed(header.get(cell)) && body.hasRowNumbersIn(cell);
                boolean margin = header.get(cell).isEmpty()
                        && !body.hasValuesIn(cell)
                        && (headed || cell < first.indent() || cell >= first.filled());
                if (body.hasOnlyWordsIn(cell)) {
                    warnings.accept(locator.name() + ": column " + (cell + 1) + " holds no numbers, and is not used");
                } else if (!rowNumbers && !margin) {
                    cells.add(cell);
                }
            }
        }
        if (cells.isEmpty() || cells.size() > Limits.FEATURES) {
            throw fault("has " + Wording.count(cells.size(), "feature") + ", but there may be from 1 to "
                    + Wording.count(Limits.FEATURES, "feature"));
        }
        for (int k = 0; k < cells.size(); k++) {
            bind(cells.get(k), new Field(Layout.featureKey(k), true, true, List.of()));
        }
    }

    private void bindTexts() {
        Set<String> seen = new HashSet<>();
        for (int cell = taken.nextClearBit(0); cell < header.size(); cell = taken.nextClearBit(cell + 1)) {
            String heading = header.get(cell);
            if (!heading.isEmpty()) {
                if (!seen.add(heading)) {
                    throw fault("two columns are headed " + Wording.quote(heading));
                }
                bind(cell, new Field(heading, false, false, List.of()));
            }
        }
    }

    private void warnOfTheRest() {
        int warned = 0;
        for (int cell = taken.nextClearBit(0); cell < header.size(); cell = taken.nextClearBit(cell + 1)) {
            String heading = header.get(cell);
            String what;
            if (!Headings.isUnnamed(heading)) {
                what = Wording.quote(heading) + " is not used; the nearest known column is "
                        + Wording.nearest(heading, schema.keys());
            } else if (body.hasValuesIn(cell) && !(headed && (cell == 0 || body.hasRowNumbersIn(cell)))) {
                what = (cell + 1) + (headed ? " has no heading, and" : "") + " is not used";
            } else {
                continue;
            }
            if (warned++ < MOST_WARNINGS) {
                warnings.accept(locator.name() + ": column " + what);
            }
        }
        if (warned > MOST_WARNINGS) {
            warnings.accept(locator.name() + ": " + Wording.count(warned - MOST_WARNINGS, "more column") + " not used");
        }
    }

    /** The next free cell that has values, or -1. */
    private int nextWithValues(int from) {
        for (int cell = taken.nextClearBit(from); cell < header.size(); cell = taken.nextClearBit(cell + 1)) {
            if (body.hasValuesIn(cell)) {
                return cell;
            }
        }
        return -1;
    }

    private void bind(int cell, Field field) {
        if (cell >= header.size()) {
            throw fault("has no column " + (cell + 1) + " for " + field.key());
        }
        if (taken.get(cell)) {
            throw fault("column " + (cell + 1) + " would be used twice, the second time as " + field.key());
        }
        taken.set(cell);
        String heading = header.get(cell).isEmpty() ? field.key() : header.get(cell);
        bindings.add(new Binding(
                cell,
                field.key(),
                heading,
                field.numeric(),
                field.required() || field.key().equals("name")));
    }

    private InputException fault(String reason) {
        return new InputException(locator.cell(first.number(), -1) + ": " + reason);
    }
}
