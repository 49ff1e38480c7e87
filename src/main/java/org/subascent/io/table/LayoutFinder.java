package org.subascent.io.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.subascent.io.table.FirstRows.Line;
import org.subascent.io.table.Layout.Binding;
import org.subascent.io.table.Schema.Field;

/** Decides which cell holds which column. */
final class LayoutFinder {
    private static final int FIELDS_BY_ORDER = 3;

    private final Schema schema;
    private final ReadOptions options;
    private final Headings headings;
    private final CellLocator locator;
    private final Consumer<String> warnings;
    private final Header header;
    private final boolean headed;
    private final Line first;
    private final FirstRows body;
    private final int width;
    private final List<Binding> bindings = new ArrayList<>();
    private final BitSet taken = new BitSet();

    LayoutFinder(Schema schema, ReadOptions options, CellLocator locator, Header header, Consumer<String> warnings) {
        this.schema = schema;
        this.options = options;
        this.headings = new Headings(schema, options);
        this.locator = locator;
        this.warnings = warnings;
        this.header = header;
        this.headed = header.isPresent();
        this.first = header.line();
        this.body = header.body();
        this.width = header.headings().size();
    }

    Layout find() {
        bindFields();
        return header.layoutOf(bindings, schema.is(Schema.Form.GRID) ? bindGrid() : List.of());
    }

    private void bindFields() {
        List<String> plain = Headings.plain(header.headings());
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
        boolean byOrder = schema.is(Schema.Form.EDGE_LIST)
                && schema.fields().stream()
                        .noneMatch(field -> field.required()
                                && !headings.cellsOf(field, plain).isEmpty());
        boolean askedForPositions = schema.fields().stream().anyMatch(field -> headings.positionOf(field) >= 0);
        for (int k = 0; k < schema.fields().size(); k++) {
            Field field = schema.fields().get(k);
            if (bindings.stream().noneMatch(binding -> binding.key().equals(field.key()))) {
                boolean nothingChosen = k < FIELDS_BY_ORDER && !askedForPositions && headings.known(first) == 0;
                bindUnnamed(field, byOrder && (field.required() || nothingChosen));
            }
        }
        if (byOrder && headed && !askedForPositions && options.header() == null) {
            warnings.accept(locator.cell(first.number(), -1) + ": taken for a header, with the columns in the order "
                    + String.join(", ", schema.keys().subList(0, FIELDS_BY_ORDER))
                    + "; otherwise give --column or --header no");
        }
    }

    private void bindUnnamed(Field field, boolean byOrder) {
        int cell = nextWithValues(0);
        if (cell >= 0 && header.isIndex(cell) && (byOrder || schema.is(Schema.Form.GRID))) {
            taken.set(cell);
            cell = nextWithValues(0);
        }
        boolean rowNames = cell >= 0 && headed && header.isUnnamed(cell) && taken.previousSetBit(cell) < 0;
        boolean holdsNames = field.key().equals(Schema.NAME)
                && cell >= 0
                && (schema.is(Schema.Form.GRID)
                        ? rowNames || !body.hasNumbersIn(cell)
                        : rowNames
                                && (locator.isInMemory()
                                        || !body.hasRowNumbersIn(cell)
                                        || nextWithValues(cell + 1) < 0));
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
        List<String> seen = header.headings().stream()
                .filter(cell -> !cell.isEmpty())
                .limit(8)
                .map(Messages::quote)
                .toList();
        return fault("no column is headed " + field.key() + ", only " + String.join(", ", seen)
                + "; rename one, or give --column " + field.key() + "=HEADING"
                + (schema.mayLackHeader() ? " or --header no" : ""));
    }

    private List<Integer> bindGrid() {
        Setting asked = options.gridColumns();
        List<Integer> cells = new ArrayList<>();
        if (asked != null) {
            cells.addAll(ColumnList.parse(asked, header.headings(), locator.name()));
        } else {
            for (int cell = taken.nextClearBit(0); cell < width; cell = taken.nextClearBit(cell + 1)) {
                boolean rowNumbers = header.isIndex(cell);
                boolean margin = header.heading(cell).isEmpty()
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
            throw fault("has " + Messages.count(cells.size(), "feature") + ", but there may be from 1 to "
                    + Messages.count(Limits.FEATURES, "feature"));
        }
        for (int k = 0; k < cells.size(); k++) {
            bind(cells.get(k), Field.number(Layout.gridKey(k), true, ""));
        }
        return cells;
    }

    /** The next free cell that has values, or -1. */
    private int nextWithValues(int from) {
        for (int cell = taken.nextClearBit(from); cell < width; cell = taken.nextClearBit(cell + 1)) {
            if (body.hasValuesIn(cell)) {
                return cell;
            }
        }
        return -1;
    }

    private void bind(int cell, Field field) {
        if (cell >= width) {
            throw fault("has no column " + (cell + 1) + " for " + field.key());
        }
        if (taken.get(cell)) {
            throw fault("column " + (cell + 1) + " would be used twice, the second time as " + field.key());
        }
        taken.set(cell);
        String heading = header.heading(cell).isEmpty() ? field.key() : header.heading(cell);
        bindings.add(new Binding(
                cell,
                field.key(),
                heading,
                field.numeric(),
                field.required() || field.key().equals(Schema.NAME)));
    }

    private InputException fault(String reason) {
        return new InputException(locator.cell(first.number(), -1) + ": " + reason);
    }
}
