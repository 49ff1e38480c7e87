package org.subascent.io.output;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SparklineTest {
    @Test
    void onlyNothingLooksLikeNothing() {
        double[] values = {0, 1e-9, 4, 8};
        assertThat(Sparkline.BLOCKS.of(values)).isEqualTo("·▁▄█");
        assertThat(Sparkline.DIGITS.of(values)).isEqualTo(".159");
        assertThat(Sparkline.DIGITS.of(new double[2])).isEqualTo("..");
    }

    @Test
    void theLastBinIsTheMeanOfWhatIsLeft() {
        assertThat(PeriodBins.atMost(3, 7).means(t -> t)).containsExactly(1, 4, 6);
    }
}
