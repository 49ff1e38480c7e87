package org.subascent.backend.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.subascent.backend.BackendChecks;
import org.subascent.backend.Batch;
import org.subascent.backend.DeviceException;
import org.subascent.backend.ModelCase;
import org.subascent.backend.Stopped;
import org.subascent.backend.Workers;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.solver.Algorithm;
import org.subascent.solver.BackendKind;
import org.subascent.solver.BackendUnavailableException;
import org.subascent.solver.Options;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomProblems;
import org.subascent.testing.TestDevices;

/** Devices that fail, or are too small. */
class DeviceFaultsTest {
    private final Problem problem = ModelCase.CONCAVE_SQRT.tightProblem(new RandomProblems(2).plain(), 400);
    private final Instance instance = new Instance(problem);
    private int unreleased;

    @BeforeEach
    void countNativeObjects() {
        unreleased = Session.UNRELEASED.get();
    }

    @AfterEach
    void allNativeObjectsAreReleased() {
        Kernel.LAUNCHES_BEFORE_A_FAULT.set(-1);
        assertThat(Session.UNRELEASED).hasValue(unreleased);
    }

    private static Options.Builder onDevice() {
        return Options.builder()
                .algorithm(Algorithm.CA)
                .epsilon(0.1)
                .device(TestDevices.required().index());
    }

    private OpenClBackend open(Device device, Workers workers) {
        return OpenClBackend.open(
                device, Arithmetic.DOUBLE, Layout.suiting(device), instance, workers, new LongAdder());
    }

    private static Device withLimits(long memory, long largestBuffer) {
        Device real = TestDevices.required();
        Device.Limits limits = new Device.Limits(
                memory,
                true,
                largestBuffer,
                real.limits().localMemory(),
                real.limits().largestGroup());
        return TestDevices.posingAs(real, 0, real.name(), real.kind(), true, limits);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 8})
    void autoGoesOnWithTheCpuFromWhereTheDeviceFailed(int goodLaunches) {
        Options options = onDevice().build();
        Kernel.LAUNCHES_BEFORE_A_FAULT.set(goodLaunches);
        Result result = Solver.solve(problem, options);

        Plans.assertSound(result);
        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("CL_OUT_OF_RESOURCES", "went on with the CPU");
        assertThat(result.backend()).isEqualTo(BackendKind.CPU);
        assertThat(result.backendReason()).contains(goodLaunches == 0 ? "could not be used" : "took over");
        Result onCpu = Solver.solve(
                problem,
                Options.builder()
                        .algorithm(Algorithm.CA)
                        .epsilon(0.1)
                        .backend(BackendKind.CPU)
                        .build());
        assertThat(result.allocation()).isEqualTo(onCpu.allocation());
        assertThat(result.upperBound()).isCloseTo(onCpu.upperBound(), withinPercentage(0.5));
    }

    @Test
    void aFailureEndsASolveThatAskedForOpenCl() {
        Options options = onDevice().backend(BackendKind.OPENCL).build();
        Kernel.LAUNCHES_BEFORE_A_FAULT.set(3);
        assertThatThrownBy(() -> Solver.solve(problem, options))
                .isInstanceOf(BackendUnavailableException.class)
                .hasMessageContainingAll("CL_OUT_OF_RESOURCES", "choose backend cpu");
    }

    @Test
    void aSolveThatLaunchesNothingSaysThatTheCpuRan() {
        Problem penniless = Problem.of(Items.numbered(3).build(), Model.sum(), 0);
        Result result =
                Solver.solve(penniless, onDevice().backend(BackendKind.OPENCL).build());
        assertThat(result.backend()).isEqualTo(BackendKind.CPU);
        assertThat(result.backendReason()).contains("no work for the OpenCL device");
    }

    @Test
    void aProblemBeyondTheDevicesMemoryIsRefusedWithBothSizes() {
        for (Device small : List.of(withLimits(1 << 30, 1000), withLimits(1000, 1 << 30))) {
            try (OpenClBackend backend = open(small, new Workers(1, () -> false))) {
                assertThatThrownBy(() -> backend.scan(List.of(BackendChecks.batch(Plan.lowest(instance), 0.1, 0.02))))
                        .isInstanceOf(DeviceException.class)
                        .hasMessageMatching("the problem needs .* of [\\d,]+ bytes, and the device allows 1,000");
            }
        }
    }

    @Test
    void launchesAreSplitToFitTheLargestBuffer() {
        long largest =
                (long) Double.BYTES * problem.model().links().orElseThrow().size();
        try (OpenClBackend backend = open(withLimits(1 << 30, largest), new Workers(1, () -> false))) {
            List<Batch> many = Stream.generate(() -> BackendChecks.batch(Plan.lowest(instance), 0.1, 0.02))
                    .limit(2)
                    .toList();
            BackendChecks.assertScans(backend, many);
            assertThat(backend.launches()).isGreaterThan(2);
            BackendChecks.assertAgreesWithHost(backend, instance, 1);
        }
    }

    @Test
    void muchWorkIsSplitIntoLaunchesBetweenWhichASolveCanStop() {
        Batch fine = BackendChecks.batch(Plan.lowest(instance), 1e-6, 0.02);
        List<Batch> batches = Collections.nCopies((int) (Dispatch.MOST_WORK / (500 * instance.work())) + 2, fine);
        DeviceTimes before = DeviceTimes.now();
        try (OpenClBackend backend = open(
                TestDevices.required(),
                new Workers(1, () -> DeviceTimes.since(before).launches() > 0))) {
            assertThatThrownBy(() -> backend.scan(batches)).isInstanceOf(Stopped.class);
            assertThat(backend.launches()).isEqualTo(1);
            assertThat(DeviceTimes.since(before).deviceRows()).isLessThan((long) batches.size() * fine.size / 2);
        }
    }

    @Test
    void aProgramThatDoesNotCompileNamesItsFirstError() {
        try (Session session = new Session(TestDevices.required(), Arithmetic.SINGLE).open()) {
            KernelSource broken = new KernelSource("kernel void broken() { undeclared_name = 1; }", "");
            assertThatThrownBy(() -> SignalGuard.around(() -> new Program(session, broken, new ProgramCache(null))))
                    .isInstanceOf(DeviceException.class)
                    .hasMessageContainingAll("compiling the kernels failed", "undeclared_name")
                    .hasMessageNotContaining("\n");
        }
    }
}
