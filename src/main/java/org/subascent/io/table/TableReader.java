package org.subascent.io.table;

import java.io.IOException;
import java.io.Reader;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads one table of any kind, in whatever form it comes. */
public final class TableReader {
    private final Source source;
    private final Schema schema;
    private final ReadOptions options;
    private final Function<TableStart, Layout> chooser;
    private final Consumer<String> warnings;

    private TableReader(
            Source source,
            Schema schema,
            ReadOptions options,
            Function<TableStart, Layout> chooser,
            Consumer<String> warnings) {
        this.source = source;
        this.schema = schema;
        this.options = options;
        this.chooser = chooser;
        this.warnings = warnings;
    }

    /**
     * Reads a table.
     *
     * @param schema the columns expected, by which the separator and the header are found
     * @param chooser says which columns to read, having seen the first rows
     */
    public static Table read(
            Source source,
            Schema schema,
            ReadOptions options,
            Function<TableStart, Layout> chooser,
            Consumer<String> warnings) {
        TableReader reader = new TableReader(source, schema, options, chooser, warnings);
        try {
            MemoryTable memory = source.memory();
            if (memory != null) {
                return reader.readMemory(memory);
            }
            return source.isWorkbook() ? reader.readSheet() : reader.readText();
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private Table readMemory(MemoryTable table) throws IOException {
        if (table.width() > Limits.COLUMNS) {
            throw new InputException(
                    table.name() + ": has more than the limit of " + Messages.count(Limits.COLUMNS, "column"));
        }
        CellLocator locator = table.locator();
        FirstRows first = FirstRows.of(table.sample());
        if (first.lines().isEmpty() || first.lines().get(0).number() != MemoryTable.HEADER_LINE) {
            throw new InputException(table.name() + ": has no named column");
        }
        TableStart start = new TableStart(first, schema, options, locator, line -> true, warnings);
        start.startAt(first.lines().get(0), true);
        Layout layout = chooser.apply(start);
        return new TableBody(schema, layout, locator, options, table.size(), warnings)
                .read(table.takeRows(layout), true, GraphHeader.NONE);
    }

    private Table readSheet() throws IOException {
        try (Workbook workbook = Workbook.open(source)) {
            String sheet = workbook.sheetFor(schema.table());
            CellLocator locator = new CellLocator(source.name() + ", sheet " + Messages.shorten(sheet), true);
            FirstRows first = FirstRows.of(workbook.rows(sheet, 1));
            Layout layout = chooser.apply(new TableStart(first, schema, options, locator, line -> true, warnings));
            Rows rows = workbook.rows(sheet, layout.header().line().number());
            return new TableBody(schema, layout, locator, options, 0, warnings).read(rows, false, GraphHeader.NONE);
        }
    }

    private Table readText() throws IOException {
        try (Reader text = TextDecoder.open(source, options.encoding(), warnings)) {
            CellLocator locator = new CellLocator(source.name(), false);
            TextHead head = new TextHead(text, locator);
            if (GraphHeader.isMatrixMarket(head.line(1))) {
                return readMatrixMarket(head, locator);
            }
            DialectFinder.Found found =
                    new DialectFinder(head, schema, new Headings(schema, options)).find(options.separator());
            boolean commas =
                    found.dialect() instanceof CsvDialect && found.dialect().favoursPoint();
            TableStart start = new TableStart(
                    found.sample(),
                    schema,
                    options,
                    locator,
                    line -> commas && !head.line(line.number()).startsWith("\""),
                    warnings);
            if (GraphHeader.isKonect(head.line(1))) {
                start.markAsGraphFile();
            }
            return readBody(head, found.dialect(), start, locator, GraphHeader.ofKonect(head.line(1)));
        }
    }

    private Table readMatrixMarket(TextHead head, CellLocator locator) throws IOException {
        if (!schema.is(Schema.Form.EDGE_LIST)) {
            throw new InputException(locator.name() + ": a Matrix Market file holds links; give it as --links");
        }
        Dialect dialect = new WhitespaceDialect(1);
        FirstRows first = FirstRows.of(dialect.rows(head.headFrom(1), 1)).withoutComments();
        if (first.lines().size() < 2) {
            throw new InputException(locator.name() + ": has no entries");
        }
        long sizeLine = first.lines().get(0).number();
        GraphHeader graph = GraphHeader.ofMatrixMarket(head.line(1), head.line(sizeLine), sizeLine, locator);
        TableStart start = new TableStart(first, schema, options, locator, line -> false, warnings);
        start.markAsGraphFile();
        start.startAt(first.lines().get(1), false);
        Table table = readBody(head, dialect, start, locator, graph);
        if (table.size() != graph.entries()) {
            throw new InputException(locator.cell(sizeLine, -1) + ": announces "
                    + Messages.count(graph.entries(), "link") + ", but the file has " + table.size());
        }
        return table;
    }

    private Table readBody(TextHead head, Dialect dialect, TableStart start, CellLocator locator, GraphHeader graph) {
        Layout layout = chooser.apply(start);
        long line = layout.header().line().number();
        // Edge lists come from programs, not from spreadsheets.
        boolean edgeList = schema.is(Schema.Form.EDGE_LIST) && !layout.headed() && !head.contains(";");
        int expectedRows = Extent.rowsToReserve(
                source, layout.headed() ? line : line - 1, layout.bindings().size());
        return new TableBody(schema, layout, locator, options, expectedRows, warnings)
                .read(dialect.rows(head.allFrom(line), line), dialect.favoursPoint() || edgeList, graph);
    }
}
