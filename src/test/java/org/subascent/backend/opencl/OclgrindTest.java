package org.subascent.backend.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.LongAdder;
import org.jocl.CL;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.subascent.backend.ModelCase;
import org.subascent.backend.PassChecks;
import org.subascent.backend.PathChecks;
import org.subascent.backend.Usage;
import org.subascent.model.Instance;
import org.subascent.problem.Problem;
import org.subascent.runtime.Workers;
import org.subascent.testing.ChildJvm;
import org.subascent.testing.Matrix;
import org.subascent.testing.RandomPeriods;
import org.subascent.testing.RandomProblems;

/** Runs every kernel in a simulator that reports overruns, races and uninitialised values. */
@Tag(Matrix.DRIVERS)
class OclgrindTest {
    private static final Path DRIVER = Path.of("/usr/lib/oclgrind/liboclgrind-rt-icd.so");

    @TempDir
    Path folder;

    /** Checks every model in one layout and precision. */
    static final class EveryKernel {
        public static void main(String[] args) throws ReflectiveOperationException {
            Device device = Drivers.devices().get(0);
            keepJoclOnOneThread();
            Layout.LINKS_OF_A_PIECE.set(129);
            System.out.println(device.name() + ", groups of " + device.limits().largestGroup());
            for (ModelCase model : ModelCase.values()) {
                check(device, model.problem(new RandomProblems(model.name().length()), 12), args);
            }
            checkPaths(device, args);
            if (args[0].equals("TEAMS")) {
                for (ModelCase model : List.of(ModelCase.COVERAGE, ModelCase.FACILITY, ModelCase.QUADRATIC)) {
                    check(device, model.withHubs(130), args);
                }
            }
        }

        private static void checkPaths(Device device, String[] args) {
            Instance instance = new Instance(RandomPeriods.problem(1, 2, 3, false));
            try (OpenClBackend backend = OpenClBackend.open(
                    device,
                    Arithmetic.valueOf(args[1]),
                    Layout.valueOf(args[0]),
                    instance,
                    Workers.ALONE,
                    new LongAdder())) {
                PathChecks.check(backend, 3, 64, 3, 1, 1e-5);
            }
        }

        /** JOCL waits for each unmapping on a thread of its own, and Oclgrind's queue is not thread-safe. */
        private static void keepJoclOnOneThread() throws ReflectiveOperationException {
            Field field = CL.class.getDeclaredField("referenceReleaseExecutor");
            field.setAccessible(true);
            field.set(null, (Executor) Runnable::run);
        }

        private static void check(Device device, Problem problem, String[] args) {
            Instance instance = new Instance(problem);
            Workers workers = new Workers(1, () -> false);
            try (OpenClBackend backend = OpenClBackend.open(
                    device, Arithmetic.valueOf(args[1]), Layout.valueOf(args[0]), instance, workers, new LongAdder())) {
                PassChecks checks = new PassChecks(backend, instance, args[1].equals("SINGLE") ? 2e-3 : 1e-7, 1);
                Usage usage = checks.usage();
                checks.round(usage);
                checks.responses(null);
                checks.dual(null, 1);
                checks.rounding();
                assertThat(backend.launches()).isPositive();
            }
        }

        private EveryKernel() {}
    }

    /** Two work-items write one word. */
    static final class PlantedRace {
        public static void main(String[] args) {
            try (Session session = new Session(Drivers.devices().get(0), Arithmetic.SINGLE).open()) {
                KernelSource racy =
                        new KernelSource("kernel void racy(global int *out) { *out = get_global_id(0); }", "");
                DeviceArray out = new DeviceArray(session, 1, Integer.BYTES);
                Kernel kernel = new Program(session, racy, new ProgramCache(null)).kernel("racy");
                kernel.set(0, out);
                kernel.launch(1, 2);
                out.readInts();
            }
        }

        private PlantedRace() {}
    }

    @ParameterizedTest
    @CsvSource({
        "VECTORS, DOUBLE, 1024, 32768",
        "VECTORS, SINGLE, 32, 16384",
        "TEAMS, SINGLE, 1024, 32768",
        "TEAMS, DOUBLE, 32, 16384"
    })
    void noKernelHasAFault(Layout layout, Arithmetic arithmetic, int largestGroup, int localMemory) throws Exception {
        String output = simulate(largestGroup, localMemory, EveryKernel.class, layout.name(), arithmetic.name());
        assertThat(output.strip()).isEqualTo("Oclgrind Simulator, groups of " + largestGroup);
    }

    @Test
    void aPlantedRaceIsReported() throws Exception {
        assertThat(simulate(32, 16384, PlantedRace.class)).contains("data race");
    }

    /** Returns the output, with Oclgrind's reports. A log file would not do: each new context empties it. */
    private String simulate(int largestGroup, int localMemory, Class<?> main, String... args) throws Exception {
        assumeTrue(Files.exists(DRIVER), "needs Oclgrind");
        Files.writeString(folder.resolve("oclgrind.icd"), DRIVER + "\n");
        Map<String, String> environment = Map.of(
                "OCL_ICD_VENDORS",
                folder.toString(),
                "SUBASCENT_CACHE",
                folder.toString(),
                // Its check for uninitialised values crashes on instructions that the optimizer makes.
                "OCLGRIND_BUILD_OPTIONS",
                "-cl-opt-disable -DINLINE=static",
                "OCLGRIND_DATA_RACES",
                "1",
                "OCLGRIND_UNINITIALIZED",
                "1",
                "OCLGRIND_CHECK_API",
                "1",
                "OCLGRIND_MAX_WGSIZE",
                Integer.toString(largestGroup),
                "OCLGRIND_LOCAL_MEM_SIZE",
                Integer.toString(localMemory));
        return ChildJvm.run(environment, List.of("-XX:ErrorFile=" + folder.resolve("crash.log")), main, args)
                .outputOfSuccess();
    }
}
