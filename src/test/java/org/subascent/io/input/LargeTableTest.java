package org.subascent.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.subascent.problem.Links;
import org.subascent.problem.Problem;

class LargeTableTest {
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
}
