package org.subascent.backend.opencl;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/**
 * An OpenCL device, as its driver describes it.
 *
 * @param index its place among the devices of all platforms
 * @param kind {@code gpu}, {@code cpu} or {@code accelerator}
 * @param driver the platform's name and the driver's version
 */
public record Device(
        int index,
        String name,
        String kind,
        String driver,
        boolean hasDoubles,
        int computeUnits,
        Limits limits,
        cl_platform_id platform,
        cl_device_id id) {
    /** OpenCL has no query for the speed of doubles. These are the GPUs made for them. */
    private static final Pattern FAST_DOUBLES =
            Pattern.compile("\\b(G?[PV]100|[AH][18]00|A30|G?[HB]200|TITAN V|gfx(90[68a]|94.|950)|GPU Max)\\b");

    /** Memory and buffers are in bytes; {@code sharesMemory} is with the host. */
    public record Limits(long memory, boolean sharesMemory, long largestBuffer, long localMemory, int largestGroup) {}

    public boolean isGpu() {
        return kind.equals("gpu");
    }

    public boolean isCpu() {
        return kind.equals("cpu");
    }

    public boolean hasFastDoubles() {
        return hasDoubles && (!isGpu() || FAST_DOUBLES.matcher(name).find());
    }

    /** A GPU before any other device, one with memory of its own before one that shares the host's, then the largest. */
    public static Optional<Device> mostCapable(List<Device> devices) {
        return devices.stream()
                .max(Comparator.comparing(Device::isGpu)
                        .thenComparing(device -> !device.limits().sharesMemory())
                        .thenComparingInt(Device::computeUnits));
    }
}
