package org.subascent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.subascent.backend.opencl.Device;
import org.subascent.solver.OpenClDevice;
import org.subascent.testing.TestDevices;

class DevicesCommandTest {
    @Test
    void listsEveryDeviceAndASolveNamesTheOneThatItWasGiven() {
        Device device = TestDevices.required();
        Run run = Run.of("devices");
        assertThat(run.exitCode()).isZero();
        assertThat(run.out())
                .hasLineCount(1 + OpenClDevice.all().size())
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
