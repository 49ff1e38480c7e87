package org.subascent.testing;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.List;
import java.util.Optional;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;
import org.subascent.backend.opencl.Arithmetic;
import org.subascent.backend.opencl.Device;
import org.subascent.backend.opencl.Drivers;

/** The OpenCL device of the tests: the most capable, or the one that {@code -Dsubascent.device=N} names. */
public final class TestDevices {
    private static final Integer CHOSEN = Integer.getInteger("subascent.device");

    private TestDevices() {}

    public static Optional<Device> any() {
        return Device.mostCapable(candidates());
    }

    /** Skips the test if there is none. */
    public static Device required() {
        return required(Arithmetic.SINGLE);
    }

    /** Skips the test if there is none with this arithmetic. */
    public static Device required(Arithmetic arithmetic) {
        boolean single = arithmetic == Arithmetic.SINGLE;
        List<Device> devices = candidates().stream()
                .filter(device -> single || device.hasDoubles())
                .toList();
        assumeFalse(devices.isEmpty(), single ? "needs an OpenCL device" : "needs an OpenCL device with doubles");
        return Device.mostCapable(devices).orElseThrow();
    }

    private static List<Device> candidates() {
        return CHOSEN == null ? Drivers.devices() : List.of(Drivers.devices().get(CHOSEN));
    }

    /** The finest that the device has. */
    public static Arithmetic arithmeticOf(Device device) {
        return device.hasDoubles() ? Arithmetic.DOUBLE : Arithmetic.SINGLE;
    }

    /** This device with other limits. */
    public static Device limited(Device real, Device.Limits limits) {
        return new Device(
                real.index(),
                real.name(),
                real.kind(),
                real.driver(),
                real.hasDoubles(),
                real.computeUnits(),
                real.pciAddress(),
                limits,
                real.platform(),
                real.id());
    }

    /** A device that cannot be opened. With 0 GiB of its own it shares 32 of the host's. */
    public static Device described(
            int index, String name, String kind, boolean doubles, double ownGib, int units, String pciAddress) {
        long memory = (long) ((ownGib > 0 ? ownGib : 32) * (1 << 30));
        Device.Limits limits = new Device.Limits(memory, ownGib == 0, memory / 4, 1 << 15, 256);
        return new Device(
                index,
                name,
                kind,
                "driver " + index,
                doubles,
                units,
                pciAddress,
                limits,
                new cl_platform_id(),
                new cl_device_id());
    }
}
