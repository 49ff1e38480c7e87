package org.subascent.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
    @Test
    void theFlatExponentialIsAtMostSixInAMillionTooLow() {
        double[] x = DoubleStream.concat(
                        DoubleStream.of(0, Flat.SATURATED, 1e300),
                        new SplittableRandom(1).doubles(5000, -40, 4).map(Math::exp))
                .toArray();
        double[] found = new double[x.length];
        Flat.expm1(x.length, x, found);
        for (int k = 0; k < x.length; k++) {
            double exact = Math.expm1(Math.min(x[k], Flat.SATURATED));
            assertThat(found[k]).as("at %s", x[k]).isBetween(exact * (1 - 6e-6), exact * (1 + 1e-12));
        }
    }

    @Test
    void compactNumbersEncloseTheExactOneOverTheWholeRange() {
        new SplittableRandom(2).doubles(5000, -700, 700).map(Math::exp).forEach(value -> {
            assertThat(Compact.expand(Compact.down(value))).isBetween(value * (1 - Compact.ERROR), value);
            assertThat(Compact.expand(Compact.up(value))).isBetween(value, value * (1 + Compact.ERROR));
        });
        assertThat(Compact.expand(Compact.up(0))).isZero();
        assertThat(Compact.expand(Compact.up(Double.MIN_VALUE))).isPositive();
    }
}
