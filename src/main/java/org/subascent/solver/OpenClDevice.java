package org.subascent.solver;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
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

    /**
     * The same, where none is an error.
     *
     * @throws BackendUnavailableException with {@link #whyNone}
     */
    public static List<OpenClDevice> required() {
        return DevicePick.named(-1, Drivers.devices()).stream()
                .map(OpenClDevice::new)
                .toList();
    }

    /**
     * The device with this {@link #index}.
     *
     * @throws BackendUnavailableException if there is none
     */
    public static OpenClDevice numbered(int index) {
        if (index < 0) {
            throw new IllegalArgumentException("device must be 0 or more, but is " + index);
        }
        return new OpenClDevice(DevicePick.named(index, Drivers.devices()).get(0));
    }

    /** Where {@link #all} is empty: why, and what to do about it. */
    public static String whyNone() {
        return Drivers.whyNone();
    }

    /** One line for each platform or device that a driver lists and {@link #all} does not, with the reason. */
    public static List<String> leftOut() {
        return Drivers.leftOut();
    }

    Device device() {
        return device;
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

    /** The index of an earlier device that is this very card under another driver, as far as the drivers tell. */
    public OptionalInt sameCardAs() {
        return Drivers.devices().stream()
                .filter(other -> other.index() < index() && other.isSameCardAs(device))
                .mapToInt(Device::index)
                .findFirst();
    }

    /** Why it failed its last {@linkplain DeviceTester test}, if it did. A solve then does not choose it unasked. */
    public Optional<String> failure() {
        return DeviceRates.ofUser().failure(device, Precision.AUTO);
    }

    /** What {@link Precision#AUTO} means on this device, for a large problem. */
    public Precision defaultPrecision() {
        return pickAmong(List.of(device)).precision();
    }

    /** Whether a large solve on OpenCL takes this device unless told otherwise. */
    public boolean isDefault() {
        return device.equals(pickAmong(Drivers.devices()).device());
    }

    private static DevicePick pickAmong(List<Device> devices) {
        return DevicePick.among(devices, Precision.AUTO, Speed.Size.HUGE, DeviceRates.ofUser());
    }

    @Override
    public String toString() {
        return index() + ": " + name() + " (" + kind() + ")";
    }
}
