package org.subascent.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.subascent.backend.ModelCase;
import org.subascent.backend.opencl.CacheFolder;
import org.subascent.backend.opencl.Device;
import org.subascent.backend.opencl.KernelFaults;
import org.subascent.problem.Problem;
import org.subascent.testing.Matrix;
import org.subascent.testing.TestDevices;

/** On one model and small timings. {@code RusticlTest} runs the whole command. */
@Tag(Matrix.DRIVERS)
class DeviceTesterTest {
    private static final Map<String, Problem> COVERAGE =
            Map.of("coverage", TrialProblems.ofEveryModel().get("coverage"));
    private static final Speed SPEED = new Speed(
            Runtime.getRuntime().availableProcessors(), 0.5, new Speed.Rates(8e6, 2e6), new Speed.Rates(2e6, 4e6));

    private final Cancellation cancellation = new Cancellation();

    @TempDir
    Path folder;

    private List<DeviceReport> test(Consumer<String> progress) {
        return new DeviceTester(folder, COVERAGE, 500, cancellation, progress)
                .test(OpenClDevice.numbered(TestDevices.required().index()));
    }

    @Test
    void theTestsHaveACacheOfTheirOwnWithNoRatesInIt() {
        assertThat(System.getenv("SUBASCENT_CACHE")).as("set by pom.xml").isNotBlank();
        assertThat(CacheFolder.ofUser().resolve(DeviceRates.FILE)).doesNotExist();
    }

    @Test
    void thereIsATrialForEveryProgram() {
        assertThat(TrialProblems.ofEveryModel().values().stream()
                        .map(problem -> List.of(
                                problem.model().kind(),
                                problem.model().saturation(),
                                problem.model().periods().isPresent()))
                        .distinct())
                .hasSize(ModelCase.values().length + 1);
    }

    @Test
    void aSoundDevicePassesAndCountsAsFailedOnlyWhileItIsTested() {
        Device device = TestDevices.required();
        List<Boolean> failedMeanwhile = new ArrayList<>();
        List<DeviceReport> reports =
                test(step -> failedMeanwhile.add(DeviceRates.read(folder).hasFailed(device)));

        assertThat(failedMeanwhile).containsOnly(true);
        assertThat(reports).hasSize(device.hasDoubles() ? 2 : 1);
        DeviceRates rates = DeviceRates.read(folder);
        assertThat(rates.hasFailed(device)).isFalse();
        for (DeviceReport report : reports) {
            assertThat(report.failures()).isEmpty();
            assertThat(report.timings()).extracting(DeviceReport.Timing::model).containsExactly("coverage", "sum");
            assertThat(rates.hasSpeed(device, report.precision())).isTrue();
        }
    }

    /** Nothing inside a solve would notice this kernel's absence: the bound is valid, and merely loose. */
    @Test
    void aDeviceWhoseBoundIsNotTheCpusFails() {
        Device device = TestDevices.required();
        List<DeviceReport> reports = KernelFaults.skipping("relax_links", () -> test(step -> {}));
        assertThat(reports.get(0).failures()).singleElement().asString().startsWith("coverage: its bound is");
        assertThat(DeviceRates.read(folder).failure(device, Precision.SINGLE))
                .contains(reports.get(0).failures().get(0));
    }

    @Test
    void aCancelledTestLeavesTheEarlierOutcome() throws IOException {
        Device device = TestDevices.required();
        DeviceRates earlier = new DeviceRates();
        earlier.pass(device, Precision.SINGLE, SPEED);
        earlier.write(folder);
        assertThat(test(step -> cancellation.cancel())).isEmpty();
        assertThat(DeviceRates.read(folder).hasFailed(device)).isFalse();
        assertThat(DeviceRates.read(folder).hasSpeed(device, Precision.SINGLE)).isTrue();
    }

    @Test
    void aFolderThatCannotBeWrittenIsReported() throws IOException {
        Path blocked = Files.createFile(folder.resolve("file")).resolve("cache");
        DeviceTester tester = new DeviceTester(blocked, COVERAGE, 500, cancellation, step -> cancellation.cancel());
        tester.test(OpenClDevice.numbered(TestDevices.required().index()));
        assertThat(tester.whyNotSaved()).get().asString().contains(blocked.toString(), "SUBASCENT_CACHE");
    }

    @Test
    void ratesSurviveOddNamesAndADamagedFileIsNoError() throws IOException {
        Device device = TestDevices.described(0, "Radeon\u2122 = #1\n: \\", "gpu", true, 8, 1, "");
        DeviceRates rates = new DeviceRates();
        rates.pass(device, Precision.DOUBLE, SPEED);
        rates.write(folder);
        Speed.Size size = new Speed.Size(4e6, false);
        assertThat(DeviceRates.read(folder).fastest(List.of(device), Precision.AUTO, size))
                .contains(new DeviceRates.Fastest(device, Precision.DOUBLE, 2));

        Path file = folder.resolve(DeviceRates.FILE);
        byte[] whole = Files.readAllBytes(file);
        for (int length = 0; length < whole.length; length++) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThat(DeviceRates.read(folder).bestSpeedUp(size)).isIn(0.0, 2.0);
        }
        for (String bad : List.of("NaN", "0", "-8e6", "Infinity", "fast")) {
            Files.writeString(file, "x=passed " + SPEED.text().replace("8.000e+06", bad));
            assertThat(DeviceRates.read(folder).bestSpeedUp(size)).isZero();
        }
    }
}
