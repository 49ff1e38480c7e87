package org.subascent.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.subascent.problem.Links;
import org.subascent.problem.Problem;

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

    @Test
    void aLargeProblemReadOnSeveralThreadsKeepsEveryLinkAndLine(@TempDir Path root) {
        int count = 150_000;
        StringBuilder text = new StringBuilder("item,target,weight\n");
        for (int row = 0; row < count; row++) {
            int target = row % 50_000;
            text.append("i" + row / 10 + (target % 3 == 0 ? ",a rather long name " : ",t") + target + "," + row + "\n");
        }
        Folder folder = new Folder(root).with("l.csv", text.toString());
        Problem problem = folder.load("model=facility", "links=l.csv").problem();
        Links links = problem.model().links().orElseThrow();
        assertThat(links.size()).isEqualTo(count);
        assertThat(IntStream.range(0, count).filter(k -> links.target(k) != k % 50_000 || links.weight(k) != k))
                .isEmpty();
        assertThat(problem.items().name(14_999)).isEqualTo("i14999");
        assertThat(folder.with("l.csv", text + "\ni0,t9,-1\n").fault("model=facility", "links=l.csv"))
                .startsWith("l.csv, line 150003, column 3 (weight)");
    }

    private static void assertSameRows(String text, char separator, int charsPerRead) throws IOException {
        Delimited dialect = new Delimited(separator, false, false);
        Reader trickle = new FilterReader(new StringReader(text)) {
            @Override
            public int read(char[] into, int offset, int length) throws IOException {
                return super.read(into, offset, Math.min(length, charsPerRead));
            }
        };
        assertThat(drain(new UnquotedRows(trickle, dialect, 1)))
                .as(text)
                .isEqualTo(drain(new DelimitedRows(new StringReader(text), dialect, 1)));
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
