package org.subascent.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.FirstRows.Line;
import org.subascent.io.table.Schema.Field;

/** The start of a table that has been split into cells, for choosing the {@link Layout} by which to read it. */
public final class TableStart {
    private final FirstRows rows;
    private final Schema schema;
    private final ReadOptions options;
    private final CellLocator locator;
    private final Consumer<String> warnings;
    private final Predicate<Line> splitAtCommas;
    private @Nullable Header header;
    private boolean graphFile;

    TableStart(
            FirstRows rows,
            Schema schema,
            ReadOptions options,
            CellLocator locator,
            Predicate<Line> splitAtCommas,
            Consumer<String> warnings) {
        this.rows = rows;
        this.schema = schema;
        this.options = options;
        this.locator = locator;
        this.splitAtCommas = splitAtCommas;
        this.warnings = warnings;
    }

    /** The file, and the sheet if it is a workbook. */
    public String name() {
        return locator.name();
    }

    public FirstRows rows() {
        return rows;
    }

    /** Whether the file's own first line says that it lists edges. */
    public boolean isGraphFile() {
        return graphFile;
    }

    /** Whether the table is no file, and so is known to start with its header. */
    public boolean isInMemory() {
        return locator.isInMemory();
    }

    /** Where the table starts, judged by the headings that were expected. */
    public Header header() {
        if (header == null) {
            header = new HeaderFinder(schema, options, locator, warnings).find(rows);
        }
        return header;
    }

    /** The table as if it started on this line. */
    public Header headerAt(Line line, boolean present) {
        return new Header(rows, line, present, locator.isSheet());
    }

    public boolean isAskedFor(Field field) {
        return options.headingFor(field.key()) != null;
    }

    /** The cell that holds the field, by the user's word or by its heading; -1 if there is none. */
    public int cellOf(Field field, Header under) {
        Setting asked = options.headingFor(field.key());
        int position = asked == null ? -1 : Headings.position(asked.text());
        if (position >= 0 && position < under.headings().size()) {
            return position;
        }
        List<Integer> cells = new Headings(schema, options).cellsOf(field, Headings.plain(under.headings()));
        return cells.isEmpty() ? -1 : cells.get(0);
    }

    /** The cells without those headed Total or the like, unless the user keeps totals. */
    public List<Integer> withoutTotals(Header under, List<Integer> cells) {
        List<Integer> kept = new ArrayList<>();
        for (int cell : cells) {
            if (options.keepTotals() || !TotalsRows.isTotalsLabel(under.heading(cell))) {
                kept.add(cell);
            }
        }
        return kept;
    }

    /** Finds the fields of a schema. */
    public Layout layout(Schema of) {
        Header found = header();
        // Between commas, a surplus cell is more likely a split number than R's row number.
        boolean shifted = found.isShort() && found.body().hasRowNumbersIn(0) && !splitAtCommas.test(found.line());
        return new LayoutFinder(of, options, locator, shifted ? found.shifted() : found, warnings).find();
    }

    /** Such as "items.csv, line 4, column 3"; without the column if the cell is -1. */
    public String place(Line line, int cell) {
        return locator.cell(line.number(), cell);
    }

    public InputException fault(Line line, String reason) {
        return new InputException(place(line, -1) + ": " + reason);
    }

    void markAsGraphFile() {
        graphFile = true;
    }

    void startAt(Line line, boolean headed) {
        header = headerAt(line, headed);
    }
}
