package org.subascent.testing;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.List;
import org.subascent.backend.opencl.Device;
import org.subascent.backend.opencl.Drivers;

/** The OpenCL device of the tests. */
public final class TestDevices {
    private TestDevices() {}

    /** Skips the test if there is none with double precision. */
    public static Device required() {
        List<Device> devices =
                Drivers.devices().stream().filter(Device::hasDoubles).toList();
        assumeFalse(devices.isEmpty(), "needs an OpenCL device");
        return Device.mostCapable(devices).orElseThrow();
    }

    /** This device under another description. */
    public static Device posingAs(
            Device real, int index, String name, String kind, boolean hasDoubles, Device.Limits limits) {
        return new Device(
                index, name, kind, real.driver(), hasDoubles, real.computeUnits(), limits, real.platform(), real.id());
    }
}
