package org.subascent.guess;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.subascent.guess.GuessRanges.Range;

class GuessRangesTest {
    private static final int COUNT = 60;

    @Test
    void agreesWithASetOfBits() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            GuessRanges ranges = new GuessRanges();
            BitSet bits = new BitSet();
            for (int step = 0; step < 20; step++) {
                if (ranges.size() > 0 && random.nextInt(4) == 0) {
                    int most = random.nextInt(1, 9);
                    int from = bits.nextSetBit(0);
                    int to = Math.min(from + most, bits.nextClearBit(from));
                    assertThat(ranges.takeFirst(most)).isEqualTo(new Range(from, to));
                    bits.clear(from, to);
                } else {
                    int from = random.nextInt(COUNT);
                    int to = Math.min(COUNT, from + random.nextInt(12));
                    ranges.add(from, to);
                    bits.set(from, to);
                }
                assertSame(ranges, bits);
            }
            bits.flip(0, COUNT);
            assertSame(ranges.missing(COUNT), bits);
        }
    }

    private static void assertSame(GuessRanges ranges, BitSet bits) {
        List<Range> runs = new ArrayList<>();
        for (int from = bits.nextSetBit(0); from >= 0; from = bits.nextSetBit(bits.nextClearBit(from))) {
            runs.add(new Range(from, bits.nextClearBit(from)));
        }
        assertThat(ranges.ranges()).isEqualTo(runs);
        assertThat(ranges.size()).isEqualTo(bits.cardinality());
    }
}
