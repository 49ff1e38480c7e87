package org.subascent.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.subascent.cli.Main;
import org.subascent.model.Instance;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.solver.BackendKind;
import org.subascent.solver.Options;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;
import org.subascent.testing.ChildJvm;
import org.subascent.testing.ExtraDrivers;
import org.subascent.testing.Matrix;
import org.subascent.testing.Plans;

/**
 * A second driver, in JVMs of its own: Mesa's rusticl on the CPU, posing as a GPU. It has no doubles and no denormals,
 * and it ends a work-item's loops without a word after 65,535 turns.
 */
@Tag(Matrix.DRIVERS)
class RusticlTest {
    /** Mesa's cache of compiled kernels is shared by these tests. */
    @TempDir
    static Path shaders;

    @TempDir
    Path folder;

    private ChildJvm run(List<String> flags, Class<?> main, String... args) throws Exception {
        Files.writeString(folder.resolve("rusticl.icd"), ExtraDrivers.rusticl() + "\n");
        Map<String, String> environment = Map.of(
                "OCL_ICD_VENDORS",
                folder.toString(),
                "SUBASCENT_CACHE",
                folder.toString(),
                "MESA_SHADER_CACHE_DIR",
                shaders.toString(),
                "RUSTICL_ENABLE",
                "llvmpipe",
                "LP_CL",
                "1",
                "RUSTICL_DEVICE_TYPE",
                "gpu");
        return ChildJvm.run(environment, flags, main, args);
    }

    static final class Contract {
        public static void main(String[] args) {
            assertThat(Setup.TEAMS_SINGLE.device().driver()).startsWith("rusticl");
            SummaryGeneratingListener listener = new SummaryGeneratingListener();
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(selectClass(BackendContractTest.class))
                                    .build(),
                            listener);
            TestExecutionSummary summary = listener.getSummary();
            StringWriter failures = new StringWriter();
            summary.printFailuresTo(new PrintWriter(failures), 8);
            assertThat(failures.toString()).isEmpty();
            assertThat(summary.getTestsSucceededCount())
                    .isEqualTo(summary.getTestsFoundCount())
                    .isGreaterThan(5L * ModelCase.values().length);
        }

        private Contract() {}
    }

    @Test
    void keepsTheContractInSinglePrecision() throws Exception {
        run(List.of("-Dsubascent.setups=TEAMS_SINGLE", "-Dsubascent.items=500"), Contract.class)
                .outputOfSuccess();
    }

    static final class LongLoops {
        public static void main(String[] args) {
            // The contract's longest row, in the layout that gives it to one work-item.
            Instance hub = new Instance(Problem.of(Items.numbered(1).max(2).build(), hub(500_000), 2));
            assertThatThrownBy(() -> Setup.VECTORS_SINGLE.withBackend(
                            hub, backend -> new PassChecks(backend, hub, 2e-3, 1).exactOrder()))
                    .isInstanceOf(Disagreement.class);

            // Each step of a fine grid loops over the first item's draws.
            double[] ones = DoubleStream.generate(() -> 1).limit(6400).toArray();
            Items items = Items.numbered(3)
                    .curve(Curve.POWER)
                    .shape(2)
                    .max(2)
                    .draws(0, ones, ones, DoubleStream.of(ones).map(one -> 2).toArray())
                    .build();
            Problem problem = Problem.of(items, hub(1000), 3);
            Options.Builder options = Options.builder().epsilon(1e-6).gap(0.01);
            Result result =
                    Solver.solve(problem, options.backend(BackendKind.OPENCL).build());
            Plans.assertSound(result);
            assertThat(result.warnings())
                    .singleElement()
                    .asString()
                    .contains("llvmpipe", "an item's gain is", "went on with the CPU");
            assertThat(result.backend()).isEqualTo(BackendKind.CPU);
            Result onCpu =
                    Solver.solve(problem, options.backend(BackendKind.CPU).build());
            assertThat(result.allocation()).isEqualTo(onCpu.allocation());
            assertThat(result.upperBound()).isEqualTo(onCpu.upperBound());
        }

        /** The first item reaches every target. */
        private static Model hub(int targets) {
            int[] each = IntStream.range(0, targets).toArray();
            return Model.coverage(Links.of(
                    new int[targets],
                    each,
                    IntStream.of(each).mapToDouble(t -> 0.01).toArray()));
        }

        private LongLoops() {}
    }

    @Test
    void loopsThatAreCutShortAreNoticedAndTheCpuFinishes() throws Exception {
        run(List.of(), LongLoops.class).outputOfSuccess();
    }

    @Test
    void theTestOfDevicesFindsThatFaultAndNoOtherAndASolveIsWarned() throws Exception {
        ChildJvm test = run(List.of(), Main.class, "devices", "--test");
        assertThat(test.exitCode()).as(test.output()).isEqualTo(4);
        assertThat(test.output())
                .containsPattern("0 +gpu +llvmpipe.* single +FAIL .* rusticl")
                .containsOnlyOnce("Device 0 failed")
                .contains("Device 0 failed in single precision at long loops");
        assertThat(run(List.of(), Main.class, "solve", "examples/media-plan/problem.json", "--device", "0")
                        .outputOfSuccess())
                .contains("failed devices --test: long loops");
    }
}
