package org.subascent.bench;

import java.util.Locale;
import org.subascent.backend.opencl.Device;

/** Prints which OpenCL device is measured. Argument: its number. */
public final class DeviceName {
    private DeviceName() {}

    public static void main(String[] args) {
        Device device = Inputs.device(Integer.parseInt(args[0]));
        System.out.printf(
                Locale.ROOT,
                "The OpenCL device is %s (%s, %d compute units), %s.%n",
                device.name(),
                device.driver(),
                device.computeUnits(),
                device.isGpu() ? "a GPU" : device.isCpu() ? "a CPU and not a GPU" : "an accelerator");
    }
}
