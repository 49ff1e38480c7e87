package org.subascent.io;

import java.io.IOException;
import java.io.Reader;
import java.util.function.Consumer;
import org.subascent.io.HeaderFinder.Start;

/** Reads one table of any kind, in whatever form it comes. */
final class TableReader {
    private final Source source;
    private final Schema schema;
    private final Settings settings;
    private final Consumer<String> warnings;

    TableReader(Source source, Schema schema, Settings settings, Consumer<String> warnings) {
        this.source = source;
        this.schema = schema;
        this.settings = settings;
        this.warnings = warnings;
    }

    Table read() {
        try {
            return source.isWorkbook() ? readSheet() : readText();
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private Table readSheet() throws IOException {
        try (Workbook workbook = Workbook.open(source)) {
            String sheet = workbook.sheetFor(schema.table());
            Locator locator = new Locator(source.name() + ", sheet " + Wording.shorten(sheet), true);
            Sample sample = Sample.of(workbook.rows(sheet, 1));
            Start start = new HeaderFinder(schema, settings, locator, warnings).find(sample);
            Layout layout = new LayoutFinder(schema, settings, locator, start, sample, warnings).find(true);
            Rows rows = workbook.rows(sheet, start.line().number());
            return new TableBody(schema, layout, locator, settings, 0, warnings).read(rows, false);
        }
    }

    private Table readText() throws IOException {
        try (Reader text = TextDecoder.open(source, settings.get("encoding"), warnings)) {
            Locator locator = new Locator(source.name(), false);
            TextHead head = new TextHead(text, locator);
            if (GraphNotes.isMatrixMarket(head.line(1))) {
                return readMatrix(head, locator);
            }
            DialectFinder.Found found =
                    new DialectFinder(head, schema, new Headings(schema, settings)).find(settings.get("separator"));
            Start start = new HeaderFinder(schema, settings, locator, warnings).find(found.sample());
            Table table = readBody(head, found.dialect(), found.sample(), start, locator);
            table.setGraph(GraphNotes.ofKonect(head.line(1)));
            return table;
        }
    }

    private Table readMatrix(TextHead head, Locator locator) throws IOException {
        if (!schema.is(Schema.LINKS)) {
            throw new InputException(locator.name() + ": a Matrix Market file holds links; give it as --links");
        }
        Dialect dialect = new Spaced(1);
        Sample sample = Sample.of(dialect.rows(head.headFrom(1), 1)).withoutComments();
        if (sample.lines().size() < 2) {
            throw new InputException(locator.name() + ": has no entries");
        }
        long sizeLine = sample.lines().get(0).number();
        GraphNotes notes = GraphNotes.ofMatrixMarket(head.line(1), head.line(sizeLine), sizeLine, locator);
        Table table = readBody(head, dialect, sample, new Start(sample.lines().get(1), false), locator);
        if (table.size != notes.entries()) {
            throw new InputException(locator.cell(sizeLine, -1) + ": announces "
                    + Wording.count(notes.entries(), "link") + ", but the file has " + table.size);
        }
        table.setGraph(notes);
        return table;
    }

    private Table readBody(TextHead head, Dialect dialect, Sample sample, Start start, Locator locator) {
        long line = start.line().number();
        boolean commas = dialect instanceof Delimited
                && dialect.favoursPoint()
                && !head.line(line).startsWith("\"");
        Layout layout = new LayoutFinder(schema, settings, locator, start, sample, warnings).find(commas);
        // Edge lists come from programs, not from spreadsheets.
        boolean edgeList = schema.is(Schema.LINKS) && !start.headed() && !head.contains(";");
        long linesAbove = start.headed() ? line : line - 1;
        int expectedRows =
                MemoryNeed.rowsToReserve(source, linesAbove, layout.bindings().size());
        return new TableBody(schema, layout, locator, settings, expectedRows, warnings)
                .read(dialect.rows(head.allFrom(line), line), dialect.favoursPoint() || edgeList);
    }
}
