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
import org.subascent.testing.TestDevices;

/** The choice of a device, on machines that are only described. */
class DevicePickTest {
    private static final Device POCL = device(0, "pthread", "cpu", true, true, 64);
    private static final Device INTEGRATED = device(1, "Intel(R) Iris(R) Xe Graphics", "gpu", false, true, 96);
    private static final Device CONSUMER = device(2, "NVIDIA GeForce RTX 4070", "gpu", true, false, 46);

    private static final Instance SMALL = sum(10);
    private static final Instance LARGE = sum(700_000);

    private record Described(boolean mayHaveGpu, List<Device> devices) implements DevicePick.Machine {}

    private static Instance sum(int items) {
        return new Instance(Problem.of(Items.numbered(items).build(), Model.sum(), 1));
    }

    private static Device device(
            int index, String name, String kind, boolean doubles, boolean sharesMemory, int units) {
        return TestDevices.described(index, name, kind, doubles, sharesMemory ? 0 : 12, units, "");
    }

    private static DevicePick pick(Instance instance, Options.Builder options, Device... devices) {
        return DevicePick.of(instance, options.build(), new Described(true, List.of(devices)));
    }

    @Test
    void autoTakesTheBestGpuForALargeProblemOnly() {
        assertThat(pick(LARGE, Options.builder(), POCL, INTEGRATED, CONSUMER).device())
                .isSameAs(CONSUMER);
        assertThat(pick(LARGE, Options.builder(), POCL, INTEGRATED).device()).isSameAs(INTEGRATED);
        assertThat(pick(LARGE, Options.builder(), POCL)).isEqualTo(new DevicePick(null, false, "there is no GPU"));
        assertThat(pick(SMALL, Options.builder(), CONSUMER).device()).isNull();
        assertThat(pick(LARGE, Options.builder().backend(BackendKind.CPU), CONSUMER)
                        .device())
                .isNull();
    }

    @Test
    void noDriverIsAskedWhereThereSurelyIsNoGpu() {
        assertThat(DevicePick.of(LARGE, Options.defaults(), new Described(false, List.of(CONSUMER)))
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
    void aPlainBlackBoxCannotRunOnOpenCl() {
        Problem problem = Problem.of(Items.numbered(2).max(1).build(), Model.blackBox(x -> x[0] + x[1]), 1);
        assertThatThrownBy(() -> Solver.solve(
                        problem, Options.builder().backend(BackendKind.OPENCL).build()))
                .isInstanceOf(BackendUnavailableException.class)
                .hasMessageContainingAll("black box", "GainKernel");
        assertThat(Solver.solve(problem).backend()).isEqualTo(BackendKind.CPU);
    }
}
