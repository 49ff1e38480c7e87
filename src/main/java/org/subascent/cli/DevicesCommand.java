package org.subascent.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.subascent.io.output.AlignedTable;
import org.subascent.solver.DeviceReport;
import org.subascent.solver.DeviceTester;
import org.subascent.solver.OpenClDevice;
import org.subascent.solver.Precision;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "devices",
        description = "List the OpenCL devices that a solve can run on, or test them.",
        footer = {"", "Example:", "  subascent devices --test", "  subascent solve problem.json --device 0"})
final class DevicesCommand implements Callable<Integer> {
    private static final double GIB = 1 << 30;

    @Option(
            names = "--test",
            description = "Check every model on each device against the CPU, time large solves on both, and save the"
                    + " outcome for --backend auto. Exits with 4 if a device fails.")
    boolean test;

    @Option(names = "--device", paramLabel = "N", description = "With --test: test this device alone.")
    @Nullable
    Integer only;

    private final Terminal terminal;

    DevicesCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (only != null && (!test || only < 0)) {
            throw new UsageException(test ? "--device must be 0 or more, but is " + only : "--device goes with --test");
        }
        if (test) {
            return test(only == null ? OpenClDevice.required() : List.of(OpenClDevice.numbered(only)));
        }
        List<OpenClDevice> devices = OpenClDevice.all();
        terminal.print(
                devices.isEmpty()
                        ? List.of(
                                "There is no OpenCL device. The cpu back end needs none.",
                                "For the opencl back end: " + OpenClDevice.whyNone() + ".")
                        : listing(devices));
        return ExitCode.OK;
    }

    private static List<String> listing(List<OpenClDevice> devices) {
        List<String> lines = new ArrayList<>(new AlignedTable()
                .text("device", column(devices, device -> device.index() + (device.isDefault() ? " (default)" : "")))
                .text("kind", column(devices, OpenClDevice::kind))
                .text("name", column(devices, OpenClDevice::name))
                .figures(
                        "memory",
                        column(devices, device -> String.format(Locale.ROOT, "%.1f GiB", device.memoryBytes() / GIB)))
                .text("precision", column(devices, DevicesCommand::precisions))
                .text("driver", column(devices, OpenClDevice::driver))
                .lines());
        for (OpenClDevice device : devices) {
            device.sameCardAs()
                    .ifPresent(first -> lines.add("Device " + device.index() + " is the card of device " + first
                            + ", under another driver."));
            device.failure().ifPresent(why -> lines.add("Device " + device.index() + " failed its test: " + why));
        }
        lines.addAll(DeviceTestText.leftOut());
        return lines;
    }

    private int test(List<OpenClDevice> devices) {
        try (CtrlC ctrlC = new CtrlC(terminal.cancellation())) {
            DeviceTester tester = new DeviceTester(ctrlC.cancellation(), this::show);
            List<DeviceReport> reports = new ArrayList<>();
            try {
                devices.forEach(device -> reports.addAll(tester.test(device)));
            } finally {
                show("");
            }
            terminal.print(DeviceTestText.lines(reports));
            tester.whyNotSaved().ifPresent(why -> terminal.warn("the outcome was not saved: " + why));
            if (ctrlC.cancellation().isCancelled()) {
                return ExitCode.INTERRUPTED;
            }
            return reports.stream().allMatch(DeviceReport::passed) ? ExitCode.OK : ExitCode.BACKEND_UNAVAILABLE;
        }
    }

    /** A log gets every step, since its last line tells where a driver crashed. */
    private void show(String step) {
        if (terminal.isInteractive()) {
            terminal.redraw(step);
        } else if (!step.isEmpty()) {
            terminal.say(step);
        }
    }

    /** The default first. */
    private static String precisions(OpenClDevice device) {
        if (device.defaultPrecision() == Precision.DOUBLE) {
            return "double, single";
        }
        return device.hasDoubles() ? "single, double" : "single";
    }

    static <T> List<String> column(List<T> rows, Function<T, String> cell) {
        return rows.stream().map(cell).toList();
    }
}
