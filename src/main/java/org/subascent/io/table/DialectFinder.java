package org.subascent.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.FirstRows.Line;

/** Works out how a text table is split: as it is told, else by its header, else by which way gives even rows. */
final class DialectFinder {
    private static final String SEPARATORS = "\t;|,";

    /** A dialect, and the first rows as it splits them. */
    record Found(Dialect dialect, FirstRows sample) {}

    private final TextHead head;
    private final Schema schema;
    private final Headings headings;
    private long firstLine = 1;

    DialectFinder(TextHead head, Schema schema, Headings headings) {
        this.head = head;
        this.schema = schema;
        this.headings = headings;
    }

    Found find(@Nullable Setting asked) throws IOException {
        String separators = separators(asked);
        List<Found> candidates = new ArrayList<>();
        for (int k = 0; k < separators.length(); k++) {
            char separator = separators.charAt(k);
            if (separator != ' ' && (head.contains(String.valueOf(separator)) || separators.length() == 1)) {
                CsvDialect dialect = CsvDialect.of(separator, head);
                candidates.add(new Found(dialect, sample(dialect.forSample())));
            }
        }
        Found best = schema.is(Schema.Form.GRID) ? null : byHeader(candidates);
        if (best != null
                && header(best).filled() > 1
                && (!schema.mayLackHeader() || headings.known(header(best)) > 1)) {
            return best;
        }
        if (separators.length() > 1 && !schema.mayLackHeader()) {
            // A table of one column.
            CsvDialect comma = CsvDialect.of(',', head);
            candidates.add(0, new Found(comma, sample(comma.forSample())));
        }
        if (separators.contains(" ")) {
            candidates.add(new Found(new WhitespaceDialect(1), sample(new WhitespaceDialect(1))));
            candidates.add(new Found(new WhitespaceDialect(2), sample(new WhitespaceDialect(2))));
        }
        best = schema.is(Schema.Form.GRID) ? null : byHeader(candidates);
        if (best == null || (schema.mayLackHeader() && headings.known(header(best)) < 2)) {
            return byShape(candidates);
        }
        if (best.dialect() instanceof WhitespaceDialect spaced) {
            Found even = byShape(candidates);
            // One known word, as in "Weekly spend,tv,web" or in a title, does not outweigh rows that blanks do not
            // split.
            if (headings.known(header(best)) == 1
                    && even.dialect() instanceof CsvDialect
                    && evenness(even.sample().withoutComments())
                            > evenness(best.sample().withoutComments())) {
                return even;
            }
            Dialect aligned = spaced.under(head, header(best).number());
            return new Found(aligned, sample(aligned));
        }
        return best;
    }

    private String separators(@Nullable Setting asked) {
        String first = head.line(1).replace("\"", "");
        boolean declared = first.regionMatches(true, 0, "sep=", 0, 4);
        if (declared) {
            firstLine = 2;
        }
        if (asked != null) {
            return named(asked);
        }
        // A declared tab has been stripped with the line's end.
        return declared && first.length() > 4 ? first.substring(4, 5) : SEPARATORS + " ";
    }

    private static String named(Setting asked) {
        String text = asked.text().equals("\\t") ? "\t" : asked.text();
        if (text.length() == 1 && !"\"\r\n#".contains(text)) {
            return text;
        }
        List<String> names = List.of("comma", "semicolon", "tab", "space");
        return String.valueOf(",;\t ".charAt(names.indexOf(asked.oneOf(names))));
    }

    private FirstRows sample(Dialect dialect) throws IOException {
        return FirstRows.of(dialect.rows(head.headFrom(firstLine), firstLine));
    }

    private Line header(Found found) {
        return Objects.requireNonNull(headings.findHeader(found.sample()));
    }

    private @Nullable Found byHeader(List<Found> candidates) {
        Found best = null;
        int bestScore = 0;
        for (Found candidate : candidates) {
            Line header = headings.findHeader(candidate.sample());
            if (header == null) {
                continue;
            }
            // "min spend   max spend" names as many columns whether or not it is split at single spaces.
            boolean fits = header.filled() > 1
                    && header.filled() == candidate.sample().below(header).usualWidth();
            int known = headings.known(header);
            int score = 4 * known + (known > 1 && known == header.filled() ? 2 : 0) + (fits ? 1 : 0);
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return best;
    }

    private static Found byShape(List<Found> candidates) {
        Found best = candidates.get(0);
        double bestScore = 0;
        for (Found candidate : candidates) {
            double score = evenness(candidate.sample().withoutComments());
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return best;
    }

    /** The share of rows of the usual width. Numbers break a tie: "1 2 0,5" is three of them, not two cells. */
    private static double evenness(FirstRows sample) {
        int width = sample.usualWidth();
        if (width < 2) {
            return 0;
        }
        List<Line> even =
                sample.lines().stream().filter(line -> line.filled() == width).toList();
        return (even.size() + (even.get(even.size() - 1).isAllNumbers() ? 0.5 : 0))
                / sample.lines().size();
    }
}
