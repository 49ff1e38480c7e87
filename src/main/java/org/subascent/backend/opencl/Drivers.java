package org.subascent.backend.opencl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jocl.CL;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.DeviceException;

/** Asks the installed OpenCL drivers for their devices, once per JVM. One that fails hides no other. */
public final class Drivers {
    static final String WHAT_TO_INSTALL =
            "install your GPU's OpenCL driver, or PoCL to run OpenCL on the CPU (Debian and Ubuntu: apt install pocl-opencl-icd)";

    /** JOCL's own constant is sign-extended to 64 bits, which rusticl refuses. */
    private static final long ALL_DEVICE_TYPES = 0xFFFFFFFFL;

    private static final int MOST_LISTED = 1 << 12;

    private static @Nullable Drivers asked;

    private final List<Device> devices = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();
    private @Nullable String failure;
    private double seconds;

    private Drivers() {}

    /** Every device that can run the kernels; none if OpenCL is not installed. */
    public static List<Device> devices() {
        return List.copyOf(asked().devices);
    }

    /** One line for each platform or device that is not among {@link #devices}, with the reason. */
    public static List<String> leftOut() {
        return List.copyOf(asked().leftOut);
    }

    /** Why {@link #devices} is empty, and what to do about it. */
    public static String whyNone() {
        Drivers drivers = asked();
        String reasons = drivers.leftOut.isEmpty() ? "" : " (" + String.join("; ", drivers.leftOut) + ")";
        return drivers.failure != null
                ? drivers.failure
                : "no OpenCL device was found" + reasons + "; " + WHAT_TO_INSTALL;
    }

    /** How long it took to start the drivers. */
    public static double startSeconds() {
        return asked().seconds;
    }

    /** Loads the classes that reach OpenCL, as far as they can be, and starts no driver. */
    public static void loadBindings() {
        try {
            JoclLibrary.load();
            SignalGuard.around(Drivers::new);
        } catch (DeviceException ignored) {
            // A solve that needs them says why.
        }
    }

    private static synchronized Drivers asked() {
        if (asked == null) {
            long start = System.nanoTime();
            Drivers drivers = new Drivers();
            try {
                JoclLibrary.load();
                SignalGuard.around(drivers::askPlatforms);
            } catch (DeviceException failed) {
                drivers.failure = failed.getMessage();
            }
            drivers.seconds = (System.nanoTime() - start) / 1e9;
            asked = drivers;
        }
        return asked;
    }

    private Drivers askPlatforms() {
        String doing = "listing the OpenCL platforms";
        cl_platform_id[] platforms =
                new cl_platform_id[count(doing, CL.CL_PLATFORM_NOT_FOUND_KHR, n -> CL.clGetPlatformIDs(0, null, n))];
        if (platforms.length > 0) {
            ErrorCodes.check(doing, () -> CL.clGetPlatformIDs(platforms.length, platforms, null));
        }
        for (cl_platform_id platform : platforms) {
            askPlatform(platform);
        }
        return this;
    }

    private void askPlatform(cl_platform_id platform) {
        String name = "without a name";
        try {
            Query query =
                    (property, size, value, needed) -> CL.clGetPlatformInfo(platform, property, size, value, needed);
            name = query.text("its name", CL.CL_PLATFORM_NAME);
            String doing = "listing its devices";
            cl_device_id[] ids = new cl_device_id
                    [count(
                            doing,
                            CL.CL_DEVICE_NOT_FOUND,
                            n -> CL.clGetDeviceIDs(platform, ALL_DEVICE_TYPES, 0, null, n))];
            if (ids.length == 0) {
                throw new DeviceException(
                        name.equals("rusticl")
                                ? "it has no device, or RUSTICL_ENABLE does not name the device's Mesa driver"
                                : "it has no device");
            }
            ErrorCodes.check(doing, () -> CL.clGetDeviceIDs(platform, ALL_DEVICE_TYPES, ids.length, ids, null));
            for (cl_device_id id : ids) {
                askDevice(platform, name, id);
            }
        } catch (DeviceException failed) {
            leftOut.add("the platform " + name + ": " + failed.getMessage());
        }
    }

    private void askDevice(cl_platform_id platform, String platformName, cl_device_id id) {
        DeviceProperties properties = new DeviceProperties(id);
        String who = "a device";
        try {
            who = "the device " + properties.name();
            devices.add(properties.describe(devices.size(), platform, platformName));
        } catch (DeviceException failed) {
            leftOut.add(who + " of " + platformName + ": " + failed.getMessage());
        }
    }

    /** Makes a call that counts. Finding nothing is an error code, after which the count is uninitialised. */
    private static int count(String doing, int codeForNone, ToIntFunction<int[]> call) {
        int[] count = new int[1];
        int code = ErrorCodes.of(() -> call.applyAsInt(count));
        if (code == codeForNone) {
            return 0;
        }
        ErrorCodes.check(doing, () -> code);
        if (count[0] < 0 || count[0] > MOST_LISTED) {
            throw new DeviceException(doing + " gave a count of " + Integer.toUnsignedString(count[0]));
        }
        return count[0];
    }
}
