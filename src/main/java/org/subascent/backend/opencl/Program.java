package org.subascent.backend.opencl;

import java.util.List;
import java.util.stream.Stream;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_device_id;
import org.jocl.cl_program;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.DeviceException;

/** A built program: from the cache if it is there, else compiled and put there. */
final class Program {
    private final Session session;
    private final cl_device_id[] devices;
    private final KernelSource source;
    private final cl_program handle;

    Program(Session session, KernelSource source, ProgramCache cache) {
        this.session = session;
        this.source = source;
        Device device = session.device;
        devices = new cl_device_id[] {device.id()};
        String key = key(device, source);
        cl_program cached = cache.load(key).map(this::fromBinary).orElse(null);
        cl_program built = cached == null ? fromSource() : cached;
        if (cached == null) {
            cache.store(key, () -> binary(built));
        }
        handle = built;
    }

    /** All that a binary depends on. */
    static String key(Device device, KernelSource source) {
        return String.join("\n", device.name(), device.driver(), source.options(), source.text());
    }

    Kernel kernel(String name) {
        return new Kernel(session, handle, name);
    }

    private @Nullable cl_program fromBinary(byte[] binary) {
        try {
            long[] lengths = {binary.length};
            byte[][] binaries = {binary};
            cl_program program = ErrorCodes.create(
                    "loading the kernels",
                    code -> CL.clCreateProgramWithBinary(session.context(), 1, devices, lengths, binaries, null, code));
            build(program);
            return program;
        } catch (DeviceException refused) {
            return null;
        }
    }

    private cl_program fromSource() {
        String[] texts = {source.text()};
        cl_program program = ErrorCodes.create(
                "loading the kernels", code -> CL.clCreateProgramWithSource(session.context(), 1, texts, null, code));
        try {
            build(program);
        } catch (DeviceException failed) {
            throw new DeviceException(failed.getMessage() + ": " + firstError(program), failed);
        }
        return program;
    }

    private void build(cl_program program) {
        session.onClose(() -> CL.clReleaseProgram(program));
        ErrorCodes.check(
                "compiling the kernels", () -> CL.clBuildProgram(program, 1, devices, source.options(), null, null));
    }

    private String firstError(cl_program program) {
        Query query = (property, size, value, needed) ->
                CL.clGetProgramBuildInfo(program, devices[0], property, size, value, needed);
        try {
            List<String> lines = query.text("the compiler's log", CL.CL_PROGRAM_BUILD_LOG)
                    .lines()
                    .toList();
            return Stream.concat(lines.stream().filter(line -> line.contains("error")), lines.stream())
                    .findFirst()
                    .orElse("the driver gives no reason");
        } catch (DeviceException refused) {
            return String.valueOf(refused.getMessage());
        }
    }

    /** Empty if the driver has none to give. */
    private static byte[] binary(cl_program program) {
        try {
            long[] size = new long[1];
            ErrorCodes.check(
                    "saving the kernels",
                    () -> CL.clGetProgramInfo(
                            program, CL.CL_PROGRAM_BINARY_SIZES, Sizeof.size_t, Pointer.to(size), null));
            if (size[0] <= 0 || size[0] > Integer.MAX_VALUE / 2) {
                return new byte[0];
            }
            byte[] binary = new byte[(int) size[0]];
            Pointer list = Pointer.to(Pointer.to(binary));
            ErrorCodes.check(
                    "saving the kernels",
                    () -> CL.clGetProgramInfo(program, CL.CL_PROGRAM_BINARIES, Sizeof.POINTER, list, null));
            return binary;
        } catch (DeviceException refused) {
            return new byte[0];
        }
    }
}
