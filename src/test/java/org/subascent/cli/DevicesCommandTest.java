package org.subascent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.subascent.backend.opencl.Device;
import org.subascent.solver.OpenClDevice;
import org.subascent.testing.TestDevices;

class DevicesCommandTest {
    @Test
    void aDeviceToTestMustExistAndGoesWithTheTest() {
        TestDevices.required();
        Run.of("devices", "--device", 0).assertFailed(2, "--device goes with --test");
        Run.of("devices", "--test", "--device", -1).assertFailed(2, "0 or more");
        Run.of("devices", "--test", "--device", 99).assertFailed(4, "there is no OpenCL device 99");
    }

    @Test
    void listsEveryDeviceAndASolveNamesTheOneThatItWasGiven() {
        Device device = TestDevices.required();
        Run run = Run.of("devices");
        assertThat(run.exitCode()).isZero();
        int remarks = OpenClDevice.leftOut().size()
                + (int) OpenClDevice.all().stream()
                        .filter(each -> each.sameCardAs().isPresent())
                        .count();
        assertThat(run.out())
                .hasLineCount(1 + OpenClDevice.all().size() + remarks)
                .containsOnlyOnce("(default)")
                .contains(device.kind());

        FlatJson result = Run.of(
                        "solve",
                        "examples/media-plan/problem.json",
                        "--device",
                        device.index(),
                        "--precision",
                        "single",
                        "--json",
                        "-")
                .json();
        assertThat(result.string("/backend")).isEqualTo("opencl");
        assertThat(result.string("/device")).isEqualTo(device.name());
        assertThat(result.string("/precision")).isEqualTo("single");
    }
}
