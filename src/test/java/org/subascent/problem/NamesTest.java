package org.subascent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NamesTest {
    private static List<String> many() {
        return new ArrayList<>(IntStream.range(0, 3000)
                .mapToObj(i -> (i % 700 == 0 ? "渋谷 " : "") + i)
                .toList());
    }

    @Test
    void comeBackAsTheyWereGiven() {
        List<String> names = many();
        // These two have one hash.
        names.addAll(List.of("Aa", "BB"));
        Items items = Items.named(names.size(), names::get).build();
        assertThat(IntStream.range(0, items.size()).mapToObj(items::name)).isEqualTo(names);
    }

    @Test
    void theFirstThatIsRepeatedOrEmptyIsRefused() {
        for (int row : new int[] {256, 1111, 2999}) {
            List<String> names = many();
            names.set(row, "255");
            assertThatThrownBy(() -> Items.named(names.size(), names::get))
                    .isInstanceOfSatisfying(
                            InvalidProblemException.class,
                            e -> assertThat(e.place().orElseThrow().row()).isEqualTo(row))
                    .hasMessageContaining("'255' is repeated");
            names.set(row, "");
            assertThatThrownBy(() -> Items.named(names.size(), names::get)).hasMessageContaining("is empty");
        }
    }
}
