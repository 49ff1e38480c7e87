package org.subascent.cli;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.subascent.io.output.AlignedTable;
import org.subascent.solver.OpenClDevice;
import org.subascent.solver.Precision;
import picocli.CommandLine.Command;

@Command(
        name = "devices",
        description = "List the OpenCL devices that a solve can run on.",
        footer = {"", "Example:", "  subascent devices", "  subascent solve problem.json --device 0"})
final class DevicesCommand implements Runnable {
    private static final double GIB = 1 << 30;

    private final Terminal terminal;

    DevicesCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        List<OpenClDevice> devices = OpenClDevice.all();
        if (devices.isEmpty()) {
            terminal.print(List.of(
                    "There is no OpenCL device. The cpu back end needs none.",
                    "For the opencl back end, install your GPU's OpenCL driver, or PoCL to run OpenCL on the CPU",
                    "(Debian and Ubuntu: apt install pocl-opencl-icd)."));
            return;
        }
        terminal.print(new AlignedTable()
                .text("device", column(devices, device -> device.index() + (device.isDefault() ? " (default)" : "")))
                .text("kind", column(devices, OpenClDevice::kind))
                .text("name", column(devices, OpenClDevice::name))
                .figures(
                        "memory",
                        column(devices, device -> String.format(Locale.ROOT, "%.1f GiB", device.memoryBytes() / GIB)))
                .text("precision", column(devices, DevicesCommand::precisions))
                .text("driver", column(devices, OpenClDevice::driver))
                .lines());
    }

    /** The default first. */
    private static String precisions(OpenClDevice device) {
        if (device.defaultPrecision() == Precision.DOUBLE) {
            return "double, single";
        }
        return device.hasDoubles() ? "single, double" : "single";
    }

    private static List<String> column(List<OpenClDevice> devices, Function<OpenClDevice, String> cell) {
        return devices.stream().map(cell).toList();
    }
}
