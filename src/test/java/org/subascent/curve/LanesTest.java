package org.subascent.curve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LanesTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void elementaryFunctionsAreAsAccurateAsTheProofsAssume() {
        for (int trial = 0; trial < 200_000; trial++) {
            double x = (random.nextBoolean() ? 1 : -1) * Math.exp(random.nextDouble(-40, 6.5));
            double positive = Math.exp(x);
            assertClose(Elementary.exp(x), StrictMath.exp(x));
            assertClose(Elementary.expm1(x), StrictMath.expm1(x));
            assertClose(Elementary.log(positive), StrictMath.log(positive));
            assertClose(Elementary.log1p(Math.max(x, -0.999)), StrictMath.log1p(Math.max(x, -0.999)));
        }
        assertThat(Elementary.expm1(Double.NEGATIVE_INFINITY)).isEqualTo(-1);
        assertThat(Elementary.log(0)).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    private static void assertClose(double actual, double expected) {
        if (!(Math.abs(actual - expected) <= 2e-15 * Math.abs(expected))) {
            assertThat(actual).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8, 9, 21, 64})
    void vectorsGiveTheSameBitsAsScalars(int count) {
        Lanes vector = FastestLanes.vector().orElseThrow();
        for (int trial = 0; trial < 20; trial++) {
            double[] weight = numbers(13);
            double[] rate = numbers(13);
            double[] load = numbers(13);
            double[] values = numbers(Lanes.padded(count));
            double factor = random.nextDouble(-50, 50);
            List<BiConsumer<Lanes, double[]>> loops = List.of(
                    (lanes, out) -> lanes.log(out, count),
                    (lanes, out) -> lanes.exp(values, -0.5, factor, out, count),
                    (lanes, out) -> lanes.addCovered(weight, rate, load, 13, values, out, count),
                    (lanes, out) -> lanes.addRoots(weight, rate, load, 13, values, out, count));
            for (BiConsumer<Lanes, double[]> loop : loops) {
                double[] expected = values.clone();
                double[] actual = values.clone();
                loop.accept(new ScalarLanes(), expected);
                loop.accept(vector, actual);
                assertThat(Arrays.copyOf(actual, count)).isEqualTo(Arrays.copyOf(expected, count));
            }
        }
    }

    private double[] numbers(int count) {
        return random.doubles(count, -20, 8).map(x -> x < -17 ? 0 : Math.exp(x)).toArray();
    }
}
