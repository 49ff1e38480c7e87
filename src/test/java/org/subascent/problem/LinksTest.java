package org.subascent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class LinksTest {
    private static final double[] WEIGHTS = {0.5, 0.25, 0.75};
    private static final double[] VALUES = {1, 2};

    @Test
    void compressedRowsGiveTheSameLinksAsAList() {
        int[] targets = {1, 0, 1};
        assertThat(Links.wrap(new int[] {0, 2, 2, 3}, targets, WEIGHTS, VALUES))
                .usingRecursiveComparison()
                .isEqualTo(Links.of(new int[] {0, 0, 2}, targets, WEIGHTS, VALUES));
    }

    @Test
    void compressedRowsAreChecked() {
        int[] start = {0, 2, 3};
        int[] targets = {0, 1, 0};
        for (int[] bad : new int[][] {{}, {1, 3}, {0, 2}, {0, 4, 3}}) {
            assertThatThrownBy(() -> Links.wrap(bad, targets, WEIGHTS, VALUES)).hasMessageContaining("from 0 to");
        }
        assertThatThrownBy(() -> Links.wrap(start, targets, VALUES, VALUES)).hasMessageContaining("equally many");
        assertThatThrownBy(() -> Links.wrap(start, new int[] {1, 1, 0}, WEIGHTS, VALUES))
                .hasMessage("links[1].target: item 0 has the target 1 twice");
        assertThatThrownBy(() -> Links.wrap(start, new int[] {0, 1, 2}, WEIGHTS, VALUES))
                .hasMessage("links[2].target: there is no target 2");
        assertThatThrownBy(() -> Links.wrap(start, targets, new double[] {1, Double.NaN, 1}, VALUES))
                .hasMessageStartingWith("links[1].weight");
        assertThatThrownBy(() -> Links.wrap(start, targets, WEIGHTS, new double[] {1, -1}))
                .hasMessageStartingWith("targets[1].value");
    }
}
