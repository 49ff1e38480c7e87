package org.subascent.backend.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;
import org.jspecify.annotations.Nullable;

/** Asks the installed OpenCL drivers for their devices, once per JVM. */
public final class Drivers {
    public static final String WHAT_TO_INSTALL =
            "install your GPU's OpenCL driver, or PoCL to run OpenCL on the CPU (Debian and Ubuntu: apt install pocl-opencl-icd)";

    private static final Pattern TOO_OLD = Pattern.compile("^OpenCL C 1\\.[01]");

    private static @Nullable List<Device> found;
    private static String whyNone = "no OpenCL device was found";

    private Drivers() {}

    /** Every device that can run the kernels; none if OpenCL is not installed. */
    public static synchronized List<Device> devices() {
        if (found == null) {
            try {
                requireLoader();
                found = SignalGuard.around(Drivers::ask);
            } catch (LinkageError missing) {
                found = List.of();
                whyNone = "the OpenCL library could not be loaded";
            }
        }
        return found;
    }

    /** Left to find out for itself that the loader is missing, JOCL complains on standard output. */
    private static void requireLoader() {
        if (Platform.isLinux()) {
            try {
                NativeLibrary.getInstance("libOpenCL.so.1");
            } catch (UnsatisfiedLinkError unversioned) {
                NativeLibrary.getInstance("libOpenCL.so");
            }
        }
    }

    /** Why {@link #devices} is empty. */
    public static synchronized String whyNone() {
        return whyNone;
    }

    private static List<Device> ask() {
        List<Device> devices = new ArrayList<>();
        for (cl_platform_id platform : platforms()) {
            for (cl_device_id id : devicesOf(platform)) {
                if (isUsable(id)) {
                    devices.add(describe(devices.size(), platform, id));
                }
            }
        }
        return List.copyOf(devices);
    }

    // Finding nothing is an error code, or an exception if the application has turned on JOCL's.
    private static cl_platform_id[] platforms() {
        try {
            int[] count = new int[1];
            CL.clGetPlatformIDs(0, null, count);
            cl_platform_id[] all = new cl_platform_id[count[0]];
            return all.length > 0 && CL.clGetPlatformIDs(all.length, all, null) == CL.CL_SUCCESS
                    ? all
                    : new cl_platform_id[0];
        } catch (CLException none) {
            return new cl_platform_id[0];
        }
    }

    private static cl_device_id[] devicesOf(cl_platform_id platform) {
        try {
            int[] count = new int[1];
            CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, 0, null, count);
            cl_device_id[] all = new cl_device_id[count[0]];
            return all.length > 0
                            && CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, all.length, all, null)
                                    == CL.CL_SUCCESS
                    ? all
                    : new cl_device_id[0];
        } catch (CLException none) {
            return new cl_device_id[0];
        }
    }

    private static boolean isUsable(cl_device_id id) {
        return flag(id, CL.CL_DEVICE_AVAILABLE)
                && flag(id, CL.CL_DEVICE_COMPILER_AVAILABLE)
                && flag(id, CL.CL_DEVICE_ENDIAN_LITTLE)
                && !TOO_OLD.matcher(text(id, CL.CL_DEVICE_OPENCL_C_VERSION)).find();
    }

    private static Device describe(int index, cl_platform_id platform, cl_device_id id) {
        long type = number(id, CL.CL_DEVICE_TYPE);
        String kind = (type & CL.CL_DEVICE_TYPE_GPU) != 0
                ? "gpu"
                : (type & CL.CL_DEVICE_TYPE_CPU) != 0 ? "cpu" : "accelerator";
        byte[] platformName = new byte[1024];
        CL.clGetPlatformInfo(platform, CL.CL_PLATFORM_NAME, platformName.length, Pointer.to(platformName), null);
        @SuppressWarnings("deprecation") // OpenCL 2.0 dropped the query, but drivers still answer it.
        boolean sharesMemory = flag(id, CL.CL_DEVICE_HOST_UNIFIED_MEMORY);
        Device.Limits limits = new Device.Limits(
                number(id, CL.CL_DEVICE_GLOBAL_MEM_SIZE),
                sharesMemory,
                number(id, CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE),
                number(id, CL.CL_DEVICE_LOCAL_MEM_SIZE),
                (int) Math.min(
                        number(id, CL.CL_DEVICE_MAX_WORK_GROUP_SIZE), number(id, CL.CL_DEVICE_MAX_WORK_ITEM_SIZES)));
        return new Device(
                index,
                text(id, CL.CL_DEVICE_NAME),
                kind,
                text(platformName) + " " + text(id, CL.CL_DRIVER_VERSION),
                text(id, CL.CL_DEVICE_EXTENSIONS).contains("cl_khr_fp64"),
                (int) number(id, CL.CL_DEVICE_MAX_COMPUTE_UNITS),
                limits,
                platform,
                id);
    }

    private static boolean flag(cl_device_id id, int query) {
        return number(id, query) != 0;
    }

    /** A number of up to 64 bits, or the first of several. */
    private static long number(cl_device_id id, int query) {
        return ByteBuffer.wrap(answer(id, query)).order(ByteOrder.LITTLE_ENDIAN).getLong();
    }

    private static String text(cl_device_id id, int query) {
        return text(answer(id, query));
    }

    /** Padded with zeros, which are all that a refused query leaves. */
    private static byte[] answer(cl_device_id id, int query) {
        long[] size = new long[1];
        CL.clGetDeviceInfo(id, query, 0, null, size);
        byte[] bytes = new byte[(int) size[0] + Long.BYTES];
        CL.clGetDeviceInfo(id, query, size[0], Pointer.to(bytes), null);
        return bytes;
    }

    /** A C string. */
    static String text(byte[] bytes) {
        String all = new String(bytes, UTF_8);
        int end = all.indexOf('\0');
        return (end < 0 ? all : all.substring(0, end)).strip();
    }
}
