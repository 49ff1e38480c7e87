package org.subascent.solver;

import java.util.List;
import org.subascent.backend.opencl.Device;
import org.subascent.backend.opencl.Drivers;

/** An OpenCL device that a solve can run on. */
public final class OpenClDevice {
    private final Device device;

    private OpenClDevice(Device device) {
        this.device = device;
    }

    /** This machine's devices, in the order of their {@link #index}; none if OpenCL is not installed. */
    public static List<OpenClDevice> all() {
        return Drivers.devices().stream().map(OpenClDevice::new).toList();
    }

    /** The number for {@link Options.Builder#device}. */
    public int index() {
        return device.index();
    }

    public String name() {
        return device.name();
    }

    /** {@code gpu}, {@code cpu} or {@code accelerator}. */
    public String kind() {
        return device.kind();
    }

    /** The platform's name and the driver's version. */
    public String driver() {
        return device.driver();
    }

    public long memoryBytes() {
        return device.limits().memory();
    }

    public boolean hasDoubles() {
        return device.hasDoubles();
    }

    /** What {@link Precision#AUTO} means on this device. */
    public Precision defaultPrecision() {
        return device.hasFastDoubles() ? Precision.DOUBLE : Precision.SINGLE;
    }

    /** Whether this is the most capable device, which a solve takes unless told otherwise. */
    public boolean isDefault() {
        return Device.mostCapable(Drivers.devices()).orElseThrow().index() == index();
    }

    @Override
    public String toString() {
        return index() + ": " + name() + " (" + kind() + ")";
    }
}
