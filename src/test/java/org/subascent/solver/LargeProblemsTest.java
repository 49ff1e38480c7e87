package org.subascent.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.subascent.model.Instance;
import org.subascent.problem.Curve;
import org.subascent.problem.Features;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.problem.Saturation;
import org.subascent.testing.BruteForce;
import org.subascent.testing.Matrix;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomProblems;
import org.subascent.testing.TestDevices;

/** Large problems take shortcuts of their own. Many copies of a tiny problem are worth at least as many times its optimum. */
class LargeProblemsTest {
    private static final int COPIES = 40_000;
    private static final int ITEMS = 4;

    static List<Model.Kind> models() {
        return RandomProblems.MODELS;
    }

    @ParameterizedTest
    @MethodSource("models")
    void theBoundIsNeverBelowCopiesOfTheBestPlanOnTheCpu(Model.Kind kind) {
        check(kind, Options.builder().backend(BackendKind.CPU));
    }

    static List<Model.Kind> modelsOnADevice() {
        return Matrix.WHOLE ? models() : List.of(Model.Kind.SUM, Model.Kind.COVERAGE);
    }

    @Tag(Matrix.SAMPLED)
    @ParameterizedTest
    @MethodSource("modelsOnADevice")
    void theBoundIsNeverBelowCopiesOfTheBestPlanOnADevice(Model.Kind kind) {
        TestDevices.required();
        check(kind, Options.builder().backend(BackendKind.OPENCL));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-170, 1e160})
    void theCeilingOfRootsHoldsWhereItsProductsLeaveTheRangeOfADouble(double size) {
        int[] own = IntStream.range(0, COPIES * ITEMS).toArray();
        Links links = Links.of(own, own, repeated(ITEMS, k -> 1), repeated(ITEMS, t -> size));
        Items items = Items.numbered(own.length).height(size).max(1).build();
        Instance instance = new Instance(Problem.of(items, Model.concave(links, Saturation.SQRT), 4));
        assertThat(instance.isSmall()).isFalse();
        assertThat(instance.valueCeiling() / (own.length * size * Math.sqrt(size)))
                .isBetween(1 - 1e-12, 1.01);
    }

    @Test
    void theCeilingOfRootsCountsAnItemWhoseWeightTimesValueUnderflows() {
        int[] own = IntStream.range(0, COPIES * ITEMS).toArray();
        double[] weights = repeated(ITEMS, k -> 1e70);
        double[] heights = repeated(ITEMS, k -> 1);
        weights[0] = 1e-170;
        heights[0] = 1e280;
        Links links = Links.of(own, new int[own.length], weights, new double[] {1e-160});
        assertCeilingHolds(Items.numbered(own.length).height(heights), Model.concave(links, Saturation.SQRT));
    }

    @Test
    void theCeilingOfLogdetCountsFeaturesWhoseSquaresUnderflow() {
        double[][] features = new double[COPIES * ITEMS][8];
        for (double[] row : features) {
            row[0] = 1e-170;
        }
        assertCeilingHolds(Items.numbered(features.length).height(1e280), Model.logdet(features, 1));
    }

    private static void assertCeilingHolds(Items.Builder items, Model model) {
        Instance instance = new Instance(Problem.of(items.max(1).build(), model, 4));
        assertThat(instance.isSmall()).isFalse();
        assertThat(instance.value(instance.box().high())).isPositive().isLessThanOrEqualTo(instance.valueCeiling());
    }

    private static void check(Model.Kind kind, Options.Builder options) {
        Problem tiny = new RandomProblems(7)
                .plain()
                .curves(Curve.HILL, Curve.LOGISTIC, Curve.POWER, Curve.LOG)
                .problem(kind, ITEMS);
        Problem large = copies(tiny);
        Instance instance = new Instance(large);
        assertThat(instance.isSmall()).isEqualTo(kind == Model.Kind.SUM);
        assertThat(instance.valueCeiling())
                .isGreaterThanOrEqualTo(instance.value(instance.box().high()));

        double reachable = (kind == Model.Kind.LOGDET ? 1 : COPIES) * BruteForce.best(tiny);
        Result result = Solver.solve(large, options.build());
        Plans.assertSound(result);
        assertThat(result.warnings()).isEmpty();
        assertThat(result.upperBound()).isBetween(reachable * (1 - 1e-12), 1.15 * result.value());
        assertThat(result.value()).isGreaterThan(0.95 * reachable);
    }

    private static Problem copies(Problem tiny) {
        Items own = tiny.items();
        Items items = Items.numbered(COPIES * ITEMS)
                .curve(IntStream.range(0, COPIES * ITEMS)
                        .mapToObj(i -> own.curve(i % ITEMS))
                        .toArray(Curve[]::new))
                .max(repeated(ITEMS, own::max))
                .cost(repeated(ITEMS, own::cost))
                .height(repeated(ITEMS, own::height))
                .scale(repeated(ITEMS, own::scale))
                .shape(repeated(ITEMS, own::shape))
                .build();
        Model model = tiny.model();
        Model copied = switch (model.kind()) {
            case COVERAGE -> Model.coverage(links(model));
            case REACH -> Model.reach(links(model));
            case CONCAVE -> Model.concave(links(model), model.saturation().orElseThrow());
            case FACILITY -> Model.facility(links(model));
            case QUADRATIC -> Model.quadratic(links(model));
            case LOGDET -> logdet(model.features().orElseThrow());
            default -> model;
        };
        return Problem.of(items, copied, COPIES * tiny.budget());
    }

    private static double[] repeated(int count, IntToDoubleFunction value) {
        return IntStream.range(0, COPIES * count)
                .mapToDouble(k -> value.applyAsDouble(k % count))
                .toArray();
    }

    private static Links links(Model model) {
        Links own = model.links().orElseThrow();
        int targets = model.kind() == Model.Kind.QUADRATIC ? ITEMS : own.targetCount();
        int[] item = new int[COPIES * own.size()];
        int[] target = new int[item.length];
        for (int i = 0, k = 0; i < COPIES * ITEMS; i++) {
            for (int link = own.start(i % ITEMS); link < own.start(i % ITEMS + 1); link++, k++) {
                item[k] = i;
                target[k] = i / ITEMS * targets + own.target(link);
            }
        }
        return Links.of(
                item,
                target,
                repeated(own.size(), own::weight),
                repeated(targets, t -> t < own.targetCount() ? own.targetValue(t) : 1));
    }

    /** The copies share one matrix, so the ridge grows with them. Features of 0 add work and no value. */
    private static Model logdet(Features own) {
        double[][] features = new double[COPIES * ITEMS][8];
        for (int i = 0; i < features.length; i++) {
            for (int k = 0; k < own.dimension(); k++) {
                features[i][k] = own.get(i % ITEMS, k);
            }
        }
        return Model.logdet(features, COPIES * own.ridge());
    }
}
