package org.subascent.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void followsShardsInTheirOrderOnTheirOwnThreads() {
        List<Integer> written = new ArrayList<>();
        int[] made = new int[4];
        try (Workers workers = new Workers(made.length, () -> false)) {
            workers.runThenInOrder(
                    2000,
                    1,
                    (worker, from, to) -> made[worker] = from,
                    (worker, from, to) -> written.add(made[worker]));
        }
        assertThat(written).isEqualTo(IntStream.range(0, 2000).boxed().toList());
    }

    @Test
    void aFailureEndsTheShardsThatWaitForTheirTurn() {
        Workers.Shard idle = (worker, from, to) -> {};
        Workers.Shard failing = (worker, from, to) -> {
            if (from == 700) {
                throw new IllegalStateException("the disk is full");
            }
        };
        try (Workers workers = new Workers(4, () -> false)) {
            assertThatThrownBy(() -> workers.runThenInOrder(2000, 1, idle, failing))
                    .hasMessage("the disk is full");
            assertThatThrownBy(() -> workers.runThenInOrder(2000, 1, failing, idle))
                    .hasMessage("the disk is full");
        }
    }
}
