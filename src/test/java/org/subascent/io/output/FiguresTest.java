package org.subascent.io.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 | 0
            -0.0 | 0
            500000 | 500,000
            1234567.891 | 1,234,567.9
            123456789012.4 | 123,456,789,012
            -1234.5 | -1,234.5
            0.00012345 | 0.00012345
            1.5e-9 | 1.5e-9
            2e21 | 2e21
            999.999999999 | 1,000
            """)
    void readableNumbersSuitAnyUnit(double value, String text) {
        assertThat(Figures.readable(value)).isEqualTo(text);
    }

    @Test
    void whatIsProvenIsRoundedUp() {
        assertThat(Figures.upperBound(100.000001)).isEqualTo("100.00001");
        assertThat(Figures.gap(0.0001201)).isEqualTo("0.013%");
        assertThat(Figures.gap(1e-13)).isEqualTo("1e-11%");
        assertThat(Figures.gap(0)).isEqualTo("0%");
    }

    @Test
    void aColumnSharesItsDecimalsAndNeverShowsASmallAmountAsZero() {
        double[] values = {1234.5678, 2, 0.0004, 0};
        assertThat(Arrays.stream(values).mapToObj(Figures.column(values)))
                .containsExactly("1,234.57", "2.00", "0.0004", "0.00");
    }

    @Test
    void exactNumbersReadBackTheSame() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 10_000; i++) {
            double value = random.nextDouble() * Math.pow(10, random.nextInt(-20, 21));
            assertThat(Double.parseDouble(Figures.exact(value))).isEqualTo(value);
        }
        assertThat(Figures.exact(30_000_000)).isEqualTo("30000000");
    }
}
