package org.subascent.curve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ElementaryTest {
    @Test
    void functionsAreAsAccurateAsTheProofsAssume() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 400_000; trial++) {
            // Every second argument lies where the tables' first entries meet, and cancel most.
            double size = Math.exp(trial % 2 == 0 ? random.nextDouble(-40, 6.5) : random.nextDouble(-8, 1));
            double x = random.nextBoolean() ? size : -size;
            double positive = Math.exp(x);
            assertClose(Elementary.exp(x), StrictMath.exp(x));
            assertClose(Elementary.expm1(x), StrictMath.expm1(x));
            assertClose(Elementary.covered(size), -StrictMath.expm1(-size));
            assertClose(Elementary.log(positive), StrictMath.log(positive));
            assertClose(Elementary.log1p(Math.max(x, -0.999)), StrictMath.log1p(Math.max(x, -0.999)));
        }
    }

    @Test
    void endsOfTheRangesAreExact() {
        assertThat(Elementary.exp(0)).isEqualTo(1);
        assertThat(Elementary.expm1(Double.NEGATIVE_INFINITY)).isEqualTo(-1);
        assertThat(Elementary.covered(0)).isZero();
        assertThat(Elementary.covered(Math.nextDown(38.0))).isEqualTo(1);
        assertThat(Elementary.covered(Double.POSITIVE_INFINITY)).isEqualTo(1);
        assertThat(Elementary.log(0)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(Elementary.log(1)).isZero();
    }

    @Test
    void anExponentialOfNoNumberIsNone() {
        assertThat(Elementary.exp(Double.NaN)).isNaN();
        assertThat(Elementary.covered(Double.NaN)).isNaN();
    }

    private static void assertClose(double actual, double expected) {
        if (!(Math.abs(actual - expected) <= 2e-15 * Math.abs(expected))) {
            assertThat(actual).isEqualTo(expected);
        }
    }
}
