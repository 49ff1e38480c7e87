package org.subascent.cli;

import static org.subascent.cli.DevicesCommand.column;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.subascent.io.output.AlignedTable;
import org.subascent.solver.DeviceReport;
import org.subascent.solver.OpenClDevice;

/** The outcome of {@code devices --test}, with all that a bug report needs to say of the machine. */
final class DeviceTestText {
    private DeviceTestText() {}

    static List<String> lines(List<DeviceReport> reports) {
        List<String> lines = new ArrayList<>();
        lines.add(String.format(
                Locale.ROOT,
                "%s, Java %s, %s %s, %d cores",
                new Main.Version().getVersion()[0],
                Runtime.version(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors()));
        lines.add("");
        lines.addAll(new AlignedTable()
                .text(
                        "device",
                        column(reports, report -> String.valueOf(report.device().index())))
                .text("kind", column(reports, report -> report.device().kind()))
                .text("name", column(reports, report -> report.device().name()))
                .text("precision", column(reports, report -> report.precision().toString()))
                .text("result", column(reports, report -> report.passed() ? "pass" : "FAIL"))
                .figures("speed-up", column(reports, report -> speedUp(report, 0)))
                .figures("on a sum", column(reports, report -> speedUp(report, 1)))
                .text("driver", column(reports, report -> report.device().driver()))
                .lines());
        lines.add("");
        reports.stream()
                .filter(DeviceReport::passed)
                .findFirst()
                .ifPresent(report -> lines.add(String.format(
                        Locale.ROOT,
                        "Speed-up is the CPU's time over the device's. The CPU took %.2f s on coverage, and %.2f s on a sum.",
                        report.timings().get(0).cpuSeconds(),
                        report.timings().get(1).cpuSeconds())));
        for (DeviceReport report : reports) {
            String who = "Device " + report.device().index() + " failed in " + report.precision() + " precision at ";
            report.failures().forEach(failure -> lines.add(who + failure));
        }
        lines.addAll(leftOut());
        return lines;
    }

    static List<String> leftOut() {
        return column(OpenClDevice.leftOut(), reason -> "Left out " + reason);
    }

    private static String speedUp(DeviceReport report, int problem) {
        if (!report.passed()) {
            return "-";
        }
        DeviceReport.Timing timing = report.timings().get(problem);
        return String.format(Locale.ROOT, "%s%.2f", timing.finished() ? "" : "under ", timing.speedUp());
    }
}
