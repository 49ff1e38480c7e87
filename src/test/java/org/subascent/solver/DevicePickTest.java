package org.subascent.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.subascent.backend.opencl.Device;
import org.subascent.model.Instance;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.testing.RandomPeriods;
import org.subascent.testing.TestDevices;

/** The choice of a device, on machines that are only described. */
class DevicePickTest {
    private static final Device POCL = device(0, "pthread", "cpu", true, true, 64);
    private static final Device INTEGRATED = device(1, "Intel(R) Iris(R) Xe Graphics", "gpu", false, true, 96);
    private static final Device CONSUMER = device(2, "NVIDIA GeForce RTX 4070", "gpu", true, false, 46);

    private static final Instance SMALL = sum(10);
    private static final Instance LARGE = sum(700_000);

    private static final String MEASURED = "by the rates that devices --test measured";

    private final DeviceRates rates = new DeviceRates();

    private record Described(boolean mayHaveGpu, List<Device> devices, DeviceRates rates)
            implements DevicePick.Machine {}

    /** Starts in 0.3 s, and is so many times as fast as a CPU that does a million a second. */
    private void measure(Device device, Precision precision, double linked, double separable) {
        Speed.Rates own = new Speed.Rates(1e6 * linked, 1e6 * separable);
        int cores = Runtime.getRuntime().availableProcessors();
        rates.pass(device, precision, new Speed(cores, 0.3, own, new Speed.Rates(1e6, 1e6)));
    }

    private static Instance sum(int items) {
        return new Instance(Problem.of(Items.numbered(items).build(), Model.sum(), 1));
    }

    private static Device device(
            int index, String name, String kind, boolean doubles, boolean sharesMemory, int units) {
        return TestDevices.described(index, name, kind, doubles, sharesMemory ? 0 : 12, units, "");
    }

    private DevicePick pick(Instance instance, Options.Builder options, Device... devices) {
        return DevicePick.of(instance, options.build(), new Described(true, List.of(devices), rates));
    }

    @Test
    void autoTakesAGpuForPeriodsOnlyIfTheItemsFillIt() {
        DevicePick few = pick(new Instance(RandomPeriods.problem(1, 15, 365, false)), Options.builder(), CONSUMER);
        assertThat(few.device()).isNull();
        assertThat(few.reason()).contains("most of a GPU idle");
        assertThat(pick(new Instance(RandomPeriods.problem(1, 1000, 52, false)), Options.builder(), CONSUMER)
                        .device())
                .isSameAs(CONSUMER);
    }

    @Test
    void autoTakesTheBestGpuForALargeProblemOnly() {
        assertThat(pick(LARGE, Options.builder(), POCL, INTEGRATED, CONSUMER).device())
                .isSameAs(CONSUMER);
        assertThat(pick(LARGE, Options.builder(), POCL, INTEGRATED).device()).isSameAs(INTEGRATED);
        assertThat(pick(LARGE, Options.builder(), POCL).reason()).isEqualTo("there is no GPU");
        assertThat(pick(LARGE, Options.builder(), CONSUMER).reason()).endsWith("by a rule of thumb");
        assertThat(pick(SMALL, Options.builder(), CONSUMER).device()).isNull();
        assertThat(pick(LARGE, Options.builder().backend(BackendKind.CPU), CONSUMER)
                        .device())
                .isNull();
    }

    @Test
    void noDriverIsAskedWhereThereSurelyIsNoGpu() {
        assertThat(DevicePick.of(LARGE, Options.defaults(), new Described(false, List.of(CONSUMER), rates))
                        .device())
                .isNull();
    }

    @Test
    void aDeviceOrSinglePrecisionMeansOpenCl() {
        assertThat(pick(SMALL, Options.builder().device(1), POCL, INTEGRATED, CONSUMER)
                        .device())
                .isSameAs(INTEGRATED);
        assertThat(pick(SMALL, Options.builder().precision(Precision.SINGLE), POCL)
                        .device())
                .isSameAs(POCL);
        assertThatThrownBy(() -> pick(SMALL, Options.builder().precision(Precision.SINGLE)))
                .isInstanceOf(BackendUnavailableException.class)
                .hasMessageContaining("install");
        assertThatThrownBy(() -> pick(SMALL, Options.builder().device(2), POCL, INTEGRATED))
                .hasMessage("there is no OpenCL device 2; they are 0 to 1");
    }

    @Test
    void doublePrecisionPassesOverDevicesWithoutIt() {
        Options.Builder doubles = Options.builder().precision(Precision.DOUBLE);
        assertThat(pick(LARGE, doubles, POCL, INTEGRATED).reason()).isEqualTo("no GPU has double precision");
        assertThat(pick(LARGE, doubles.backend(BackendKind.OPENCL), POCL, INTEGRATED)
                        .device())
                .isSameAs(POCL);
        assertThatThrownBy(() -> pick(LARGE, doubles.device(1), POCL, INTEGRATED))
                .hasMessageStartingWith("OpenCL device 1 has no double precision");
    }

    @Test
    void doublesAreFastOnCpusAndOnGpusMadeForThem() {
        Device dataCentre = device(3, "NVIDIA A100-SXM4-40GB", "gpu", true, false, 108);
        Device laptop = device(4, "NVIDIA RTX A1000", "gpu", true, false, 16);
        assertThat(Stream.of(POCL, INTEGRATED, CONSUMER, dataCentre, laptop).filter(Device::hasFastDoubles))
                .containsExactly(POCL, dataCentre);
    }

    @Test
    void computeUnitsDoNotRankDevicesAndACardCountsUnderItsFullerDriver() {
        Device manyUnits = TestDevices.described(0, "Arc A380", "gpu", false, 6, 128, "0000:03:00.0");
        Device underMesa = TestDevices.described(1, "Radeon", "gpu", false, 24, 96, "0000:07:00.0");
        Device underRocm = TestDevices.described(2, "gfx1100", "gpu", true, 20, 48, "0000:07:00.0");
        assertThat(Device.mostCapable(List.of(manyUnits, underMesa))).contains(underMesa);
        assertThat(Device.mostCapable(List.of(manyUnits, underMesa, underRocm))).contains(underRocm);
    }

    @Test
    void measuredRatesChooseDeviceAndPrecision() {
        measure(CONSUMER, Precision.DOUBLE, 9, 4);
        measure(CONSUMER, Precision.SINGLE, 9, 4.2);
        measure(INTEGRATED, Precision.SINGLE, 9, 3);
        DevicePick pick = pick(LARGE, Options.builder(), INTEGRATED, CONSUMER);
        assertThat(pick.device()).isSameAs(CONSUMER);
        assertThat(pick.precision()).isEqualTo(Precision.DOUBLE);
        assertThat(pick.reason()).isEqualTo("about 2.5 times as fast as the CPU, " + MEASURED);

        measure(INTEGRATED, Precision.SINGLE, 9, 20);
        for (Options.Builder options :
                List.of(Options.builder(), Options.builder().backend(BackendKind.OPENCL))) {
            pick = pick(LARGE, options, INTEGRATED, CONSUMER);
            assertThat(pick.device()).isSameAs(INTEGRATED);
            assertThat(pick.precision()).isEqualTo(Precision.SINGLE);
            assertThat(pick.reason()).endsWith(MEASURED);
        }
        assertThat(pick(LARGE, Options.builder().precision(Precision.DOUBLE), INTEGRATED, CONSUMER)
                        .device())
                .isSameAs(CONSUMER);
    }

    @Test
    void measuredRatesReplaceTheThresholdBothWays() {
        Instance middling = sum(300_000);
        assertThat(pick(middling, Options.builder(), CONSUMER).device()).isNull();
        measure(CONSUMER, Precision.SINGLE, 1, 30);
        assertThat(pick(middling, Options.builder(), CONSUMER).device()).isSameAs(CONSUMER);

        measure(CONSUMER, Precision.SINGLE, 30, 1);
        DevicePick pick = pick(LARGE, Options.builder(), CONSUMER);
        assertThat(pick.device()).isNull();
        assertThat(pick.reason()).endsWith(MEASURED);
    }

    @Test
    void withRatesASmallProblemStillListsNoDevice() {
        measure(CONSUMER, Precision.SINGLE, 100, 100);
        DevicePick pick = DevicePick.of(SMALL, Options.defaults(), new Described(true, null, rates));
        assertThat(pick.device()).isNull();
        assertThat(pick.reason()).endsWith(MEASURED);
    }

    @Test
    void theRatesOfAnotherDriverOrAnotherNumberOfCoresDoNotCount() {
        measure(device(7, CONSUMER.name(), "gpu", true, false, 46), Precision.DOUBLE, 50, 50);
        Speed.Rates fast = new Speed.Rates(1e9, 1e9);
        int cores = Runtime.getRuntime().availableProcessors() + 1;
        rates.pass(CONSUMER, Precision.DOUBLE, new Speed(cores, 0.1, fast, new Speed.Rates(1, 1)));
        DevicePick pick = pick(LARGE, Options.builder(), CONSUMER);
        assertThat(pick.precision()).isEqualTo(Precision.SINGLE);
        assertThat(pick.reason()).endsWith("by a rule of thumb");
    }

    @Test
    void aDeviceThatFailedRunsOnlyIfAskedForAndThenWithAWarning() {
        measure(CONSUMER, Precision.DOUBLE, 50, 50);
        rates.fail(CONSUMER, Precision.SINGLE, "sum: wrong");
        assertThat(pick(LARGE, Options.builder(), POCL, CONSUMER).reason())
                .isEqualTo("the GPU NVIDIA GeForce RTX 4070 failed devices --test");
        assertThat(pick(LARGE, Options.builder(), INTEGRATED, CONSUMER).device())
                .isSameAs(INTEGRATED);
        assertThat(pick(LARGE, Options.builder().backend(BackendKind.OPENCL), POCL, CONSUMER)
                        .device())
                .isSameAs(POCL);

        DevicePick asked = pick(LARGE, Options.builder().device(2), POCL, INTEGRATED, CONSUMER);
        assertThat(asked.precision()).isEqualTo(Precision.DOUBLE);
        assertThat(asked.warnings()).isEmpty();
        assertThat(pick(LARGE, Options.builder().precision(Precision.SINGLE), CONSUMER)
                        .warnings())
                .containsExactly("the OpenCL device NVIDIA GeForce RTX 4070 failed devices --test: sum: wrong");
    }

    @Test
    void aPlainBlackBoxCannotRunOnOpenCl() {
        Problem problem = Problem.of(Items.numbered(2).max(1).build(), Model.blackBox(x -> x[0] + x[1]), 1);
        assertThatThrownBy(() -> Solver.solve(
                        problem, Options.builder().backend(BackendKind.OPENCL).build()))
                .isInstanceOf(BackendUnavailableException.class)
                .hasMessageContainingAll("black box", "GainKernel");
        assertThat(Solver.solve(problem).backend()).isEqualTo(BackendKind.CPU);
    }
}
