package org.subascent.io.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class AlignedTableTest {
    @Test
    void wideAndCombiningCharactersLineUp() {
        List<String> lines = new AlignedTable()
                .text("item", List.of("テレビ", "te\u0301le\u0301"))
                .numbers("x", 1200, 5)
                .lines();
        assertThat(lines).containsExactly("item         x", "テレビ   1,200", "te\u0301le\u0301         5");
    }

    @Test
    void aLongNameKeepsBothEnds() {
        List<String> lines = new AlignedTable()
                .text("item", List.of("north" + "😀".repeat(200) + "week 7"))
                .lines();
        assertThat(lines.get(1)).isEqualTo("north" + "😀".repeat(18) + "..." + "😀".repeat(17) + "week 7");
    }
}
