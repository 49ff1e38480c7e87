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
 * @param computeUnits as its own driver counts them, which says nothing of another's
 * @param pciAddress empty if the driver does not say
 */
public record Device(
        int index,
        String name,
        String kind,
        String driver,
        boolean hasDoubles,
        int computeUnits,
        String pciAddress,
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

    /** Whether that is this very card, under another driver. */
    public boolean isSameCardAs(Device other) {
        return other.index != index && !pciAddress.isEmpty() && pciAddress.equals(other.pciAddress);
    }

    /**
     * A guess at the fastest, from what all drivers count alike: a GPU before any other device, one with memory of its
     * own before one that shares the host's, then the most memory. A card that several drivers list counts once, under
     * the first that offers doubles.
     */
    public static Optional<Device> mostCapable(List<Device> devices) {
        Comparator<Device> fullerDriver = Comparator.comparing(Device::hasDoubles)
                .thenComparing(Comparator.comparingInt(Device::index).reversed());
        return devices.stream()
                .filter(device -> devices.stream()
                        .noneMatch(other -> other.isSameCardAs(device) && fullerDriver.compare(other, device) > 0))
                .max(Comparator.comparing(Device::isGpu)
                        .thenComparing(device -> !device.limits().sharesMemory())
                        // Drivers keep back different amounts of one card's memory.
                        .thenComparingLong(
                                device -> Math.round((double) device.limits().memory() / (1L << 31)))
                        .thenComparing(fullerDriver));
    }
}
