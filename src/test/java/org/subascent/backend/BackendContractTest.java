package org.subascent.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.subascent.ascent.Accuracy;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.greedy.Ascents;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.model.Solution;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.problem.Saturation;
import org.subascent.runtime.Workers;
import org.subascent.search.Auto;
import org.subascent.search.Guarantee;
import org.subascent.solver.Algorithm;
import org.subascent.solver.BackendKind;
import org.subascent.solver.Options;
import org.subascent.solver.Precision;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;
import org.subascent.testing.BruteForce;
import org.subascent.testing.Matrix;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomPeriods;
import org.subascent.testing.RandomProblems;

/** One list of cases for every back end, precision, layout, model and curve. */
@Tag(Matrix.SAMPLED)
class BackendContractTest {
    /** For a longer search, run with {@code -Dsubascent.seeds=100}. */
    private static final int SEEDS = Integer.getInteger("subascent.seeds", 1);

    /** A slow device may be given fewer. */
    private static final int BULK_ITEMS = Integer.getInteger("subascent.items", 3000);

    /** Enough for several groups to share a hub. */
    private static final int HUB_LINKS = 1100;

    private static final Map<ModelCase, Result> ON_CPU = new HashMap<>();

    private static final Map<ModelCase, Incumbent> IN_BULK_ON_CPU = new HashMap<>();

    static Stream<Setup> everySetup() {
        return Setup.chosenOf(Setup.values());
    }

    static Stream<Setup> everySetupWithCaps() {
        return everySetup().filter(setup -> setup.runs(ModelCase.CONCAVE_CAP));
    }

    static Stream<Setup> singlePrecision() {
        return Setup.chosenOf(Setup.VECTORS_SINGLE, Setup.TEAMS_SINGLE);
    }

    /** For whole solves, which take the layout that suits the device. */
    static Stream<Setup> everyPrecision() {
        return everySetup().filter(setup -> setup == Setup.CPU || setup.suitsDevice());
    }

    static Stream<Setup> everyPrecisionOnDevice() {
        return everyPrecision().filter(setup -> setup != Setup.CPU);
    }

    static Stream<Arguments> everySetupAndModel() {
        return everySetup().flatMap(BackendContractTest::withEveryModel);
    }

    static Stream<Arguments> everyPrecisionAndModel() {
        return everyPrecision().flatMap(BackendContractTest::withEveryModel);
    }

    private static Stream<Arguments> withEveryModel(Setup setup) {
        return Stream.of(ModelCase.values()).filter(setup::runs).map(model -> Arguments.of(setup, model));
    }

    /** The bulk stages of auto, with no search on the host to mend what they do. */
    private static Incumbent solveInBulk(Engine engine) {
        return solveInBulk(engine, Auto.Start.of(engine.instance()));
    }

    private static Incumbent solveInBulk(Engine engine, Auto.Start start) {
        Incumbent incumbent = new Incumbent(engine.instance(), 1e-4, engine.workers());
        new Auto(engine, incumbent, new Guarantee(engine.instance(), incumbent), 0.01).solve(start);
        return incumbent;
    }

    @ParameterizedTest
    @MethodSource("everySetupAndModel")
    void everyPassAgreesWithTheHostForEveryCurveAndUnit(Setup setup, ModelCase model) {
        double[][] units = {{1, 1}, {1e9, 1e-9}, {1e-60, 1e60}};
        for (int round = 0; round < SEEDS * units.length; round++) {
            double[] unit = units[round % units.length];
            long seed = 100L * round + model.name().length();
            Instance instance = new Instance(model.tightProblem(new RandomProblems(seed).units(unit[0], unit[1]), 160));
            assertThat(IntStream.range(0, instance.size())
                            .mapToObj(instance.problem().items()::curve))
                    .contains(Curve.values());
            setup.withBackend(instance, backend -> new PassChecks(backend, instance, setup.tolerance(), seed).all());
        }
    }

    @ParameterizedTest
    @MethodSource("everySetupAndModel")
    void theBoundIsNeverBelowBruteForce(Setup setup, ModelCase model) {
        int tried = 0;
        for (int seed = 0; seed < 6 * SEEDS; seed++) {
            Problem problem =
                    model.problem(new RandomProblems(seed + 10L * model.name().length()), 2 + seed % 3);
            Instance instance = new Instance(problem);
            double best = BruteForce.best(problem);
            if (!instance.fits(instance.box().high())) {
                tried++;
                for (Auto.Start start : Auto.Start.values()) {
                    setup.with(instance, 1, engine -> {
                        Incumbent incumbent = solveInBulk(engine, start);
                        assertThat(incumbent.bound()).isGreaterThanOrEqualTo(Math.max(best, incumbent.value()));
                        assertThat(incumbent.value()).isGreaterThan(0.5 * best);
                    });
                }
            }
        }
        assertThat(tried).as("cases whose budget binds").isGreaterThanOrEqualTo(3 * SEEDS);
    }

    @ParameterizedTest
    @MethodSource("everySetupAndModel")
    void hubsAndManyDrawsPassBesideSmallItems(Setup setup, ModelCase model) {
        Instance instance = new Instance(model.withHubs(HUB_LINKS));
        setup.withBackend(instance, backend -> new PassChecks(backend, instance, setup.tolerance(), 3).all());
    }

    @ParameterizedTest
    @MethodSource("everySetupAndModel")
    void theBulkStagesAreAsGoodAsTheCpusAndRepeatOnAnyThreads(Setup setup, ModelCase model) {
        Instance instance = new Instance(model.tightProblem(new RandomProblems(4).plain(), BULK_ITEMS));
        Incumbent expected = IN_BULK_ON_CPU.computeIfAbsent(model, key -> solveInBulk(Plans.engine(instance)));
        List<Incumbent> runs = new ArrayList<>(setup == Setup.CPU ? List.of(expected) : List.of());
        for (int threads : setup == Setup.CPU ? List.of(4) : List.of(1, 4)) {
            setup.with(instance, threads, engine -> runs.add(solveInBulk(engine)));
        }
        assertThat(runs.get(0).value()).isBetween(0.99 * expected.value(), expected.bound());
        assertThat(runs.get(0).bound()).isBetween(expected.value(), 1.01 * expected.bound());
        assertThat(runs.get(1).amounts()).isEqualTo(runs.get(0).amounts());
        assertThat(runs.get(1).bound()).isEqualTo(runs.get(0).bound());
    }

    @ParameterizedTest
    @MethodSource("everySetupAndModel")
    void roundingTheDualsPicksIsAsGoodAsAnAscent(Setup setup, ModelCase model) {
        Instance instance = new Instance(model.tightProblem(new RandomProblems(4).plain(), BULK_ITEMS));
        Incumbent expected = IN_BULK_ON_CPU.computeIfAbsent(model, key -> solveInBulk(Plans.engine(instance)));
        setup.with(instance, 2, engine -> {
            Incumbent found = solveInBulk(engine, Auto.Start.BOUND);
            assertThat(found.value()).isBetween(0.995 * expected.value(), expected.bound());
            assertThat(found.bound()).isBetween(expected.value(), 1.01 * expected.bound());
        });
    }

    /** Each sensor overlaps the next, and all are alike, so nearly every proposal is spoilt by the one before. */
    @ParameterizedTest
    @MethodSource("everySetupWithCaps")
    void aChainOfEqualItemsTakesFewLaunchesAndIsNearlyTiled(Setup setup) {
        int n = 20_000;
        Links links = Links.of(
                IntStream.range(0, 4 * n).map(k -> k / 4).toArray(),
                IntStream.range(0, 4 * n).map(k -> k / 4 + k % 4).toArray(),
                DoubleStream.generate(() -> 1).limit(4L * n).toArray());
        Instance instance = new Instance(Problem.of(
                Items.numbered(n).curve(Curve.THRESHOLD).build(), Model.concave(links, Saturation.CAP), n / 6.0));
        setup.with(
                instance,
                2,
                engine -> assertThat(solveInBulk(engine).value()).isGreaterThanOrEqualTo(0.99 * 4 * n / 6));
    }

    @ParameterizedTest
    @MethodSource("everySetup")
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
        setup.withBackend(instance, backend -> new PassChecks(backend, instance, setup.tolerance(), 1).exactOrder());
    }

    @ParameterizedTest
    @MethodSource("singlePrecision")
    void aSumOverHalfAMillionEqualLinksDoesNotDrift(Setup setup) {
        int[] target = IntStream.range(0, 500_000).toArray();
        Links links = Links.of(
                new int[target.length],
                target,
                IntStream.of(target).mapToDouble(t -> 0.3).toArray());
        for (Model model : setup.runs(ModelCase.REACH)
                ? List.of(Model.coverage(links), Model.reach(links))
                : List.of(Model.coverage(links))) {
            Instance instance = new Instance(
                    Problem.of(Items.numbered(1).curve(Curve.THRESHOLD).build(), model, 2));
            Batch onHost = PassChecks.batch(Plan.lowest(instance), 0.1, 0.02);
            Plans.engine(instance).host().bestSteps(onHost);
            setup.withBackend(instance, backend -> {
                PrimalPasses passes = backend.primal(instance.box().low());
                passes.propose(onHost.grid, Double.POSITIVE_INFINITY, Block.ALL);
                assertThat(passes.lastSteps().ratio()[0]).isCloseTo(onHost.ratio[0], withinPercentage(1e-3));
            });
        }
    }

    @ParameterizedTest
    @MethodSource("everySetupAndModel")
    void coordinateAscentTakesTheSameStepsOnEveryBackEnd(Setup setup, ModelCase model) {
        Instance instance = new Instance(model.problem(new RandomProblems(7), 60));
        double[] expected = Plans.ascend(Plans.engine(instance), 0.1, 0);
        setup.with(
                instance, 1, engine -> assertThat(Plans.ascend(engine, 0.1, 0)).isEqualTo(expected));
    }

    @ParameterizedTest
    @MethodSource("everySetup")
    void theDynamicProgramFindsTheBestPathInAnyUnit(Setup setup) {
        setup.withBackend(new Instance(RandomPeriods.problem(1, 4, 3, false)), backend -> {
            double tolerance = setup.isSingle() ? 1e-5 : 1e-13;
            PathChecks.check(backend, 9, 2, 1, 1, tolerance);
            PathChecks.check(backend, 9, 16, 7, 1e9, tolerance);
            PathChecks.check(backend, 6, 128, 5, 1e-9, tolerance);
        });
    }

    @ParameterizedTest
    @MethodSource("everyPrecision")
    void aSolveOverPeriodsIsSoundAndAsGoodAsTheCpus(Setup setup) {
        Problem problem = RandomPeriods.problem(2, 70, 8, false);
        Result expected = Solver.solve(problem, Setup.CPU.options().gap(0.01).build());
        Result result = Solver.solve(problem, setup.options().gap(0.01).build());
        Plans.assertSound(result);
        assertThat(result.warnings()).isEmpty();
        assertThat(result.backend()).isEqualTo(setup == Setup.CPU ? BackendKind.CPU : BackendKind.OPENCL);
        assertThat(result.upperBound()).isBetween(expected.value(), 1.011 * expected.value());
        assertThat(result.value()).isBetween(0.99 * expected.value(), expected.upperBound());
    }

    @ParameterizedTest
    @MethodSource("everyPrecisionOnDevice")
    void anAscentThatRunsOutOfLaunchesGoesOnOnTheHost(Setup setup) {
        Instance instance = new Instance(ModelCase.COVERAGE.tightProblem(new RandomProblems(7).plain(), 200));
        double expected = instance.value(Plans.ascend(Plans.engine(instance), 0.01, 0.01));
        setup.with(instance, 1, engine -> {
            Solution plan = new Ascents(engine, new Incumbent(instance, 0, Workers.ALONE), 0.02)
                    .coordinateAscent(new Accuracy(0.01, 0.01))
                    .plan();
            assertThat(engine.backends().mayLaunch(0.02)).isFalse();
            assertThat(engine.backends().mayLaunch(0.03)).isTrue();
            assertThat(instance.fits(plan.x())).isTrue();
            assertThat(plan.value()).isGreaterThan(0.999 * expected);
        });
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
        assertThat(result.launches() > 0).isEqualTo(result.kernelSeconds() > 0).isEqualTo(setup != Setup.CPU);
        assertThat(result.kernelSeconds()).isLessThan(result.seconds());
        assertThat(result.stageSeconds()).containsKeys("prepare", "finish").hasSizeGreaterThan(2);
        assertThat(result.stageSeconds().values().stream()
                        .mapToDouble(seconds -> seconds)
                        .sum())
                .isCloseTo(result.seconds(), within(1e-9));

        Result onCpu = ON_CPU.computeIfAbsent(
                model,
                key -> Solver.solve(
                        problem, Setup.CPU.options().threads(1).gap(0.002).build()));
        assertThat(result.value()).isBetween(0.998 * onCpu.value(), onCpu.upperBound());
    }

    @ParameterizedTest
    @MethodSource("everyPrecisionOnDevice")
    void guessesGiveTheCpusPlan(Setup setup) {
        Problem problem = ModelCase.COVERAGE.problem(new RandomProblems(5), 10);
        UnaryOperator<Options.Builder> guessing = options ->
                options.algorithm(Algorithm.CA_PLUS_PLUS).epsilon(0.2).gap(0).threads(2);
        Result result = Solver.solve(problem, guessing.apply(setup.options()).build());
        assertThat(result.allocation())
                .isEqualTo(Solver.solve(
                                problem, guessing.apply(Setup.CPU.options()).build())
                        .allocation());
        assertThat(result.backend()).isEqualTo(BackendKind.OPENCL);
        assertThat(result.backendReason()).contains("the host took the steps");
    }
}
