package org.subascent.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.subascent.ascent.CoordinateAscent;
import org.subascent.ascent.Engine;
import org.subascent.backend.cpu.CpuBackend;
import org.subascent.backend.opencl.Arithmetic;
import org.subascent.backend.opencl.DeviceTimes;
import org.subascent.backend.opencl.Layout;
import org.subascent.backend.opencl.OpenClBackend;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.solver.Algorithm;
import org.subascent.solver.BackendKind;
import org.subascent.solver.Options;
import org.subascent.solver.Precision;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomProblems;
import org.subascent.testing.TestDevices;

/** One list of cases for every back end, precision, layout, model and curve. */
class BackendContractTest {
    /** For a longer search, run with {@code -Dsubascent.seeds=100}. */
    private static final int SEEDS = Integer.getInteger("subascent.seeds", 1);

    private static final Map<ModelCase, Result> ON_CPU = new HashMap<>();

    enum Setup {
        CPU,
        VECTORS_DOUBLE,
        VECTORS_SINGLE,
        TEAMS_DOUBLE,
        TEAMS_SINGLE;

        boolean isSingle() {
            return this == VECTORS_SINGLE || this == TEAMS_SINGLE;
        }

        Backend open(Instance instance, Workers workers, LongAdder evaluations) {
            if (this == CPU) {
                return new CpuBackend(instance, workers, evaluations);
            }
            Layout layout = this == TEAMS_DOUBLE || this == TEAMS_SINGLE ? Layout.TEAMS : Layout.VECTORS;
            Arithmetic arithmetic = isSingle() ? Arithmetic.SINGLE : Arithmetic.DOUBLE;
            return OpenClBackend.open(TestDevices.required(), arithmetic, layout, instance, workers, evaluations);
        }

        Options.Builder options() {
            if (this == CPU) {
                return Options.builder().backend(BackendKind.CPU);
            }
            return Options.builder()
                    .backend(BackendKind.OPENCL)
                    .device(TestDevices.required().index())
                    .precision(isSingle() ? Precision.SINGLE : Precision.DOUBLE);
        }
    }

    static Stream<Arguments> everySetupAndModel() {
        return Stream.of(Setup.values()).flatMap(BackendContractTest::withEveryModel);
    }

    /** A solve takes the layout that suits the device. */
    static Stream<Arguments> everyPrecisionAndModel() {
        return Stream.of(Setup.CPU, Setup.VECTORS_DOUBLE, Setup.VECTORS_SINGLE)
                .flatMap(BackendContractTest::withEveryModel);
    }

    private static Stream<Arguments> withEveryModel(Setup setup) {
        return Stream.of(ModelCase.values()).map(model -> Arguments.of(setup, model));
    }

    @ParameterizedTest
    @MethodSource("everySetupAndModel")
    void scansAndSweepsAgreeWithTheHostForEveryCurveAndUnit(Setup setup, ModelCase model) {
        double[][] units = {{1, 1}, {1e9, 1e-9}, {1e-60, 1e60}};
        for (int round = 0; round < SEEDS * units.length; round++) {
            double[] unit = units[round % units.length];
            long seed = 100L * round + model.name().length();
            Instance instance = new Instance(model.problem(new RandomProblems(seed).units(unit[0], unit[1]), 160));
            assertThat(IntStream.range(0, instance.size())
                            .mapToObj(instance.problem().items()::curve))
                    .contains(Curve.values());
            LongAdder evaluations = new LongAdder();
            DeviceTimes before = DeviceTimes.now();
            try (Backend backend = setup.open(instance, new Workers(1, () -> false), evaluations)) {
                BackendChecks.assertAgreesWithHost(backend, instance, seed);
            }
            assertThat(evaluations.sum()).isGreaterThan(4L * instance.size());
            // The host rescans what a device leaves, which would hide a kernel that answers nothing.
            DeviceTimes times = DeviceTimes.since(before);
            assertThat(times.deviceRows()).isGreaterThanOrEqualTo(setup == Setup.CPU ? 0 : 100);
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CPU")
    void theDeviceItselfAnswersEveryCurveWithAndWithoutDraws(Setup setup) {
        for (Curve curve : Curve.values()) {
            Items.Builder items =
                    Items.numbered(3).curve(curve).shape(2.5).scale(2).max(5).increment(0, 0, 0.25);
            items.draws(1, new double[] {1, 2, 3}, new double[] {1.5, 2, 2.5}, new double[] {0.7, 2, 6});
            for (int item = 0; curve == Curve.TABLE && item < 3; item++) {
                items.points(item, new double[] {0.5, 1, 2}, new double[] {0.1, 1, 1.2});
            }
            Instance instance = new Instance(Problem.of(items.build(), Model.sum(), 12));
            DeviceTimes before = DeviceTimes.now();
            try (Backend backend = setup.open(instance, new Workers(1, () -> false), new LongAdder())) {
                Plan raised = new Plan(instance, new double[] {0.3, 1.75, 1});
                BackendChecks.assertScans(
                        backend,
                        List.of(
                                BackendChecks.batch(Plan.lowest(instance), 0.01, 0.02),
                                BackendChecks.batch(raised, 1e-5, 0.02)));
            }
            assertThat(DeviceTimes.since(before).deviceRows()).as("%s", curve).isEqualTo(6);
            assertThat(DeviceTimes.since(before).launches()).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void gainsThatUnderflowOrNearlySaturateAreNotLost(Setup setup) {
        Items items = Items.numbered(5)
                .curve(Curve.EXPONENTIAL, Curve.TANH, Curve.HILL, Curve.LOGISTIC, Curve.LINEAR)
                .shape(1, 1, 4, 12, 1)
                .offset(18, 9, 80, 2.5, 0)
                .max(3)
                .build();
        int[] each = {0, 1, 2, 3, 4};
        Links links = Links.of(each, each, new double[] {0.5, 0.5, 0.5, 0.5, 0.5}, new double[] {1, 1, 1, 1, 1e-70});
        Instance instance = new Instance(Problem.of(items, Model.coverage(links), 4));
        try (Backend backend = setup.open(instance, new Workers(1, () -> false), new LongAdder())) {
            Batch batch = BackendChecks.batch(Plan.lowest(instance), 0.01, 0.02);
            BackendChecks.assertScans(backend, List.of(batch));
            assertThat(Arrays.stream(batch.ratio, 0, batch.size).min().orElseThrow())
                    .isPositive();
        }
    }

    @ParameterizedTest
    @EnumSource
    void hubsAndManyDrawsAreScannedBesideSmallItems(Setup setup) {
        int[] degrees = {0, 1, 3, 4, 31, 33, 255, 257, 700};
        int[] item = IntStream.range(0, degrees.length)
                .flatMap(i -> IntStream.range(0, degrees[i]).map(k -> i))
                .toArray();
        int[] target = IntStream.of(degrees)
                .flatMap(degree -> IntStream.range(0, degree))
                .toArray();
        SplittableRandom random = new SplittableRandom(3);
        Items.Builder items =
                Items.numbered(degrees.length).curve(Curve.HILL).shape(3).max(4);
        items.draws(
                2,
                random.doubles(300, 1, 2).toArray(),
                random.doubles(300, 1, 2).toArray(),
                random.doubles(300, 1, 5).toArray());
        Links links =
                Links.of(item, target, random.doubles(item.length, 0.1, 0.6).toArray());
        Instance instance = new Instance(Problem.of(items.build(), Model.coverage(links), 15));
        try (Backend backend = setup.open(instance, new Workers(1, () -> false), new LongAdder())) {
            BackendChecks.assertAgreesWithHost(backend, instance, 3);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"VECTORS_SINGLE", "TEAMS_SINGLE"})
    void aSumOverHalfAMillionEqualLinksDoesNotDrift(Setup setup) {
        int[] target = IntStream.range(0, 500_000).toArray();
        Links links = Links.of(
                new int[target.length],
                target,
                IntStream.of(target).mapToDouble(t -> 0.3).toArray());
        for (Model model : List.of(Model.coverage(links), Model.reach(links))) {
            Instance instance = new Instance(Problem.of(Items.numbered(1).max(2).build(), model, 2));
            DeviceTimes before = DeviceTimes.now();
            try (Backend backend = setup.open(instance, new Workers(1, () -> false), new LongAdder())) {
                BackendChecks.assertScans(backend, List.of(BackendChecks.batch(Plan.lowest(instance), 0.1, 0.02)));
            }
            assertThat(DeviceTimes.since(before).deviceRows()).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @MethodSource("everySetupAndModel")
    void coordinateAscentTakesTheSameStepsOnEveryBackEnd(Setup setup, ModelCase model) {
        Instance instance = new Instance(model.problem(new RandomProblems(7), 60));
        Engine onHost = Plans.engine(instance);
        Plan expected = Plan.lowest(instance);
        CoordinateAscent.run(onHost, expected, 0.1);
        try (Backend backend = setup.open(instance, onHost.workers(), onHost.evaluations())) {
            Plan plan = Plan.lowest(instance);
            Engine engine = new Engine(
                    instance, backend, onHost.host(), onHost.workers(), onHost.evaluations(), Engine.Reporter.NONE);
            CoordinateAscent.run(engine, plan, 0.1);
            assertThat(plan.amounts()).isEqualTo(expected.amounts());
        }
    }

    @ParameterizedTest
    @MethodSource("everyPrecisionAndModel")
    void aWholeSolveInBillionsIsSoundAndAsGoodAsTheCpus(Setup setup, ModelCase model) {
        Problem problem = model.tightProblem(new RandomProblems(11).units(1e9, 1e-9), 310);
        Result result = Solver.solve(problem, setup.options().gap(0.002).build());
        Plans.assertSound(result);
        assertThat(result.backend()).isEqualTo(setup == Setup.CPU ? BackendKind.CPU : BackendKind.OPENCL);
        assertThat(result.precision()).isEqualTo(setup.isSingle() ? Precision.SINGLE : Precision.DOUBLE);
        assertThat(result.warnings()).isEmpty();
        Result onCpu = ON_CPU.computeIfAbsent(
                model,
                key -> Solver.solve(
                        problem, Setup.CPU.options().threads(1).gap(0.002).build()));
        assertThat(result.value()).isBetween(0.998 * onCpu.value(), onCpu.upperBound());
    }

    @ParameterizedTest
    @EnumSource(names = {"VECTORS_DOUBLE", "VECTORS_SINGLE"})
    void guessesShareLaunchesAndGiveTheCpusPlan(Setup setup) {
        Problem problem = ModelCase.COVERAGE.problem(new RandomProblems(5), 10);
        UnaryOperator<Options.Builder> guessing = options ->
                options.algorithm(Algorithm.CA_PLUS_PLUS).epsilon(0.2).gap(0).threads(2);
        DeviceTimes before = DeviceTimes.now();
        Result result = Solver.solve(problem, guessing.apply(setup.options()).build());
        DeviceTimes times = DeviceTimes.since(before);
        assertThat(result.allocation())
                .isEqualTo(Solver.solve(
                                problem, guessing.apply(Setup.CPU.options()).build())
                        .allocation());
        assertThat(times.deviceRows()).isGreaterThan(10 * times.launches());
    }
}
