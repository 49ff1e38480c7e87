package org.subascent.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.subascent.planner.Check.Property.DIMINISHING_RETURNS;
import static org.subascent.planner.Check.Property.MONOTONE;
import static org.subascent.planner.Check.Property.SUBMODULAR;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Objective;
import org.subascent.problem.Problem;
import org.subascent.testing.RandomProblems;

class CheckTest {
    @ParameterizedTest
    @EnumSource(Model.Kind.class)
    void findsNoFaultInASoundModel(Model.Kind kind) {
        for (int seed = 0; seed < 10; seed++) {
            Check check = Check.of(Cases.random(kind, 6, seed), 300, seed);
            assertThat(check.refutesSolvability()).as("%s", check).isFalse();
        }
    }

    @Test
    void concaveCurvesHaveDiminishingReturnsAndSCurvesDoNot() {
        Problem concave = new RandomProblems(1)
                .curves(Curve.LOG, Curve.TANH, Curve.LINEAR)
                .problem(Model.Kind.COVERAGE, 8);
        assertThat(Check.of(concave).witness(DIMINISHING_RETURNS)).isEmpty();
        Items items = Items.numbered(3).curve(Curve.HILL).shape(1, 3, 1).build();
        Check check = Check.of(Problem.of(items, Model.sum(), 10));
        assertThat(check.witness(DIMINISHING_RETURNS).orElseThrow().item()).isEqualTo(1);
        assertThat(check.refutesSolvability()).isFalse();
        assertThat(check.toString()).contains("cannot prove");
    }

    @Test
    void findsAPlantedFall() {
        Objective falls = x -> Arrays.stream(x).sum() - 2 * Math.max(0, x[17] - 0.8);
        Check check = Check.of(blackBox(falls));
        Check.Witness witness = check.witness(MONOTONE).orElseThrow();
        List<double[]> points = witness.points();
        assertThat(witness.item()).isEqualTo(17);
        assertThat(points.get(1)[17]).isGreaterThan(points.get(0)[17]);
        assertThat(falls.value(points.get(1))).isLessThan(falls.value(points.get(0)));
        assertThat(check.witness(SUBMODULAR)).isEmpty();
    }

    @Test
    void findsAPlantedSynergy() {
        Objective synergy = x -> Math.sqrt(Arrays.stream(x).sum()) + x[3] * x[29];
        Check check = Check.of(blackBox(synergy));
        Check.Witness witness = check.witness(SUBMODULAR).orElseThrow();
        List<double[]> points = witness.points();
        double[] values = points.stream().mapToDouble(synergy::value).toArray();
        assertThat(witness.item()).isIn(3, 29);
        assertThat(witness.values()).isEqualTo(values);
        assertThat(values[3] - values[2]).isGreaterThan(values[1] - values[0]);
        for (int i = 0; i < 40; i++) {
            assertThat(points.get(2)[i]).isGreaterThanOrEqualTo(points.get(0)[i]);
            assertThat(points.get(3)[i] - points.get(2)[i]).isEqualTo(points.get(1)[i] - points.get(0)[i]);
        }
        assertThat(check.witness(MONOTONE)).isEmpty();
        assertThat(check.witness(DIMINISHING_RETURNS)).isPresent();
        assertThat(Check.of(blackBox(synergy)).toString()).isEqualTo(check.toString());
    }

    @Test
    void probesOnlyAllowedAmounts() {
        Items items =
                Items.numbered(3).min(1).max(7.5).increment(2).cost(1, 1, 0).build();
        Set<Double> seen = new HashSet<>();
        Objective noting = x -> Arrays.stream(x).peek(seen::add).sum();
        Check.of(Problem.of(items, Model.blackBox(noting), 100));
        assertThat(seen).containsExactlyInAnyOrder(2.0, 4.0, 6.0);
    }

    private static Problem blackBox(Objective objective) {
        return Problem.of(Items.numbered(40).max(1).build(), Model.blackBox(objective), 10);
    }
}
