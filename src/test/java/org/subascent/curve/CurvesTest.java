package org.subascent.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.testing.RandomProblems;

class CurvesTest {
    @Property(tries = 5000, seed = "21")
    void theQuickHillIsWithinAProofsAllowance(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double k = Math.exp(random.nextDouble(-5, 12));
        double r = Math.exp(Math.max(-744, random.nextDouble(-720, 40) / k));
        double value = Formula.HILL.value(r, k);
        assertThat(Formula.HILL.quickValue(r, k)).isCloseTo(value, within(1e-12 * value + 1e-300));
    }

    @ParameterizedTest
    @CsvSource({
        "LINEAR, 4.5", "POWER, 6.75", "HILL, 2.076923076923077", "LOGISTIC, 1.835566969823662",
        "EXPONENTIAL, 2.683802326314407", "TANH, 2.715444760934599", "LOG, 2.748872195622465", "THRESHOLD, 3"
    })
    void followsTheDocumentedFormula(Curve curve, double expected) {
        Items items = Items.numbered(1)
                .curve(curve)
                .height(3)
                .scale(4)
                .shape(2)
                .offset(1)
                .build();
        assertThat(new Curves(items).response(0, 5)).isCloseTo(expected, within(1e-13));
    }

    @Test
    void aTableStartsAtTheOriginAndEndsFlat() {
        Curves curves = new Curves(Items.numbered(1)
                .curve(Curve.TABLE)
                .points(0, new double[] {4, 2}, new double[] {7, 1})
                .build());
        assertThat(DoubleStream.of(0, 1, 3, 4, 99)
                        .map(x -> curves.response(0, x))
                        .toArray())
                .containsExactly(0, 0.5, 4, 7, 7);
    }

    @Test
    void drawsAreAveraged() {
        Items items = Items.numbered(1)
                .curve(Curve.HILL)
                .draws(0, new double[] {2, 10}, new double[] {1, 2}, new double[] {1, 2})
                .build();
        assertThat(new Curves(items).response(0, 1)).isCloseTo((1 + 2) / 2.0, within(1e-15));
    }

    @Property(tries = 300, seed = "1")
    void aThresholdsKinkIsTheLeastAmountThatPassesIt(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double scale = Math.exp(random.nextDouble(-20, 20));
        Curves curves = new Curves(Items.numbered(1)
                .curve(Curve.THRESHOLD)
                .scale(scale)
                .offset(scale * random.nextDouble())
                .build());
        double kink = curves.kinks(0)[0];
        assertThat(curves.response(0, kink)).isEqualTo(1);
        assertThat(curves.response(0, Math.nextDown(kink))).isZero();
    }

    @Property(tries = 200, seed = "1")
    void risesInBulkEqualDifferencesOfResponses(@ForAll long seed) {
        Items items = new RandomProblems(seed).problem(Model.Kind.SUM, 6).items();
        Curves curves = new Curves(items);
        for (int i = 0; i < items.size(); i++) {
            Candidates steps = new Candidates();
            for (int k = 1; k <= 40; k++) {
                steps.add(items.min(i) + k * items.max(i) / 40);
            }
            curves.rises(i, items.min(i), steps);
            for (int k = 0; k < steps.count; k++) {
                double response = curves.response(i, steps.to[k]);
                assertThat(steps.rise[k])
                        .isCloseTo(response - curves.response(i, items.min(i)), within(1e-12 * (1 + response)));
            }
        }
    }
}
