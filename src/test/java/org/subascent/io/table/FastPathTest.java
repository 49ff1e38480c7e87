package org.subascent.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FastPathTest {
    private static final String[] PIECES = {"a", "é", "12", " ", ",", ",", ";", "\t", "\n", "\n", "\r\n", "#"};
    private static final String[] RARE_PIECES = {"\r", "\"", ",\"x,\ny\",", "\"\""};

    @Test
    void splitsAsTheLibraryDoesWhereverTheBufferEnds() throws IOException {
        SplittableRandom random = new SplittableRandom(2);
        for (int k = 0; k < 2_000; k++) {
            StringBuilder text = new StringBuilder();
            for (int length = random.nextInt(60); length > 0; length--) {
                String[] pieces = random.nextInt(40) == 0 ? RARE_PIECES : PIECES;
                text.append(pieces[random.nextInt(pieces.length)]);
            }
            assertSameRows(text + "\n\n", ",;\t".charAt(k % 3), 1 + random.nextInt(9));
        }
    }

    @Test
    void splitsALineLongerThanItsBufferAsTheLibraryDoes() throws IOException {
        assertSameRows("a,b\n" + "x".repeat(100_000) + ",c\nd,e\n\n", ',', 5_000);
    }

    private static void assertSameRows(String text, char separator, int charsPerRead) throws IOException {
        CsvDialect dialect = new CsvDialect(separator, false, false);
        Reader trickle = new FilterReader(new StringReader(text)) {
            @Override
            public int read(char[] into, int offset, int length) throws IOException {
                return super.read(into, offset, Math.min(length, charsPerRead));
            }
        };
        assertThat(drain(new UnquotedCsvRows(trickle, dialect, 1)))
                .as(text)
                .isEqualTo(drain(new QuotedCsvRows(new StringReader(text), dialect, 1)));
    }

    private static List<String> drain(Rows rows) throws IOException {
        List<String> seen = new ArrayList<>();
        Row row = new Row();
        try {
            while (rows.next(row)) {
                if (row.filledSize() > 0) {
                    seen.add(row.line() + ": " + String.join("|", row.texts()));
                }
            }
        } catch (RowException e) {
            seen.add(row.line() + ": " + e.getMessage());
        }
        return seen;
    }
}
