package org.subascent.io.table;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.FirstRows.Line;

/** Finds where a table starts, and whether that row is a header. */
final class HeaderFinder {
    private static final String HOW_TO_SETTLE = "; give --header yes or --header no";

    private final Schema schema;
    private final Headings headings;
    private final CellLocator locator;
    private final @Nullable Setting asked;
    private final Consumer<String> warnings;

    HeaderFinder(Schema schema, ReadOptions options, CellLocator locator, Consumer<String> warnings) {
        this.schema = schema;
        this.headings = new Headings(schema, options);
        this.locator = locator;
        this.asked = schema.mayLackHeader() ? options.header() : null;
        this.warnings = warnings;
    }

    Header find(FirstRows sample) {
        Line header = schema.is(Schema.Form.GRID) ? null : headings.findHeader(sample);
        boolean denied = asked != null && !asked.isOn();
        if (header != null && !denied && (!schema.mayLackHeader() || headings.known(header) > 1)) {
            checkTitle(sample, header);
            return new Header(sample, header, true, locator.isSheet());
        }
        FirstRows rows = sample.withoutComments();
        if (rows.lines().isEmpty()) {
            throw new InputException(locator.name() + ": is empty");
        }
        Line first = rows.firstBelowTitle();
        boolean headed;
        if (!schema.mayLackHeader()) {
            headed = true;
        } else if (asked != null) {
            headed = !denied;
        } else {
            headed = schema.is(Schema.Form.EDGE_LIST)
                    ? headsLinks(first, rows.below(first))
                    : headsFeatures(first, rows.below(first));
        }
        if (!headed && first.number() > rows.lines().get(0).number()) {
            warnings.accept(
                    locator.name() + ": what stands above " + locator.line(first.number()) + " is left out as a title");
        }
        return new Header(sample, first, headed, locator.isSheet());
    }

    /** Rows above the header that look like data are not dropped in silence. */
    private void checkTitle(FirstRows sample, Line header) {
        for (Line line : sample.above(header)) {
            if (line.comment() || line.filled() != header.filled()) {
                continue;
            }
            String place = locator.cell(line.number(), -1);
            if (schema.mayLackHeader()
                    && asked == null
                    && !Headings.plain(header.cells()).contains(schema.keys().get(1))) {
                throw new InputException(place + ": looks like a link, but " + locator.line(header.number())
                        + " looks like a header" + HOW_TO_SETTLE);
            }
            if (line.cells().stream().anyMatch(NumberText::isNumber)) {
                warnings.accept(
                        place + ": left out, since it stands above the header on " + locator.line(header.number()));
                return;
            }
        }
    }

    private boolean headsLinks(Line first, FirstRows rest) {
        if (headings.known(first) > 0 || wordsOverNumbers(first, rest) > 0) {
            return true;
        }
        boolean likeTheRest = first.cells().stream().anyMatch(NumberText::isNumber);
        for (Line line : rest.lines()) {
            likeTheRest |= line.cells().stream()
                    .anyMatch(cell -> !cell.isEmpty() && first.cells().contains(cell));
        }
        if (!likeTheRest) {
            warnings.accept(
                    locator.cell(first.number(), -1) + ": read as a link; if it is a header, give --header yes");
        }
        return false;
    }

    private boolean headsFeatures(Line first, FirstRows rest) {
        if (headings.known(first) > 0 || (first.cell(0).isEmpty() && rest.hasValuesIn(0))) {
            return true;
        }
        List<String> numbers =
                first.cells().stream().filter(NumberText::isNumber).toList();
        if (numbers.isEmpty()) {
            return true;
        }
        if (wordsOverNumbers(first, rest) > 0 || (numbers.size() > 2 && FirstRows.counts(numbers))) {
            throw new InputException(
                    locator.cell(first.number(), -1) + ": could be a header or a row of features" + HOW_TO_SETTLE);
        }
        return false;
    }

    private static long wordsOverNumbers(Line first, FirstRows rest) {
        return IntStream.range(0, first.filled())
                .filter(cell -> !NumberText.isNumber(first.cell(cell)) && !NumberText.isAbsent(first.cell(cell)))
                .filter(rest::hasNumbersIn)
                .count();
    }
}
