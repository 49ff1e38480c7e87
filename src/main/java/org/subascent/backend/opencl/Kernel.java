package org.subascent.backend.opencl;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_kernel;
import org.jocl.cl_program;

/** One kernel of a program. */
final class Kernel {
    /** An argument that is this much of a work-group's local memory. */
    record Local(long bytes) {}

    /** Counts down to a launch that fails, so that tests can show what a real fault does. Negative: none. */
    static final AtomicLong LAUNCHES_BEFORE_A_FAULT = new AtomicLong(-1);

    private final Session session;
    private final cl_kernel handle;
    private final String launching;

    /** The arguments as last set, since few change from launch to launch. */
    private final Map<Integer, Object> current = new HashMap<>();

    /** The most work-items in a group, which the kernel's registers may hold below the device's own limit. */
    final int largestGroup;

    /** The bytes of local memory that the kernel declares itself. */
    final long ownLocalMemory;

    Kernel(Session session, cl_program program, String name) {
        this.session = session;
        launching = "launching ".concat(name);
        cl_kernel kernel = ErrorCodes.create("loading the kernels", code -> CL.clCreateKernel(program, name, code));
        session.onClose(() -> CL.clReleaseKernel(kernel));
        handle = kernel;
        largestGroup = (int) Math.min(session.device.limits().largestGroup(), info(CL.CL_KERNEL_WORK_GROUP_SIZE));
        ownLocalMemory = info(CL.CL_KERNEL_LOCAL_MEM_SIZE);
    }

    private long info(int query) {
        long[] value = new long[1];
        ErrorCodes.check(
                "loading the kernels",
                () -> CL.clGetKernelWorkGroupInfo(
                        handle, session.device.id(), query, Long.BYTES, Pointer.to(value), null));
        return value[0];
    }

    /** Queues a launch. Each argument is a {@link DeviceArray}, an {@link Integer} or a {@link Local}. */
    void launch(int groups, int groupSize, List<Object> arguments) {
        ErrorCodes.check(launching, () -> {
            if (LAUNCHES_BEFORE_A_FAULT.getAndDecrement() == 0) {
                return CL.CL_OUT_OF_RESOURCES;
            }
            var queue = session.queue();
            for (int index = 0; index < arguments.size(); index++) {
                int code = set(index, arguments.get(index));
                if (code != CL.CL_SUCCESS) {
                    return code;
                }
            }
            long[] all = {(long) groups * groupSize};
            return CL.clEnqueueNDRangeKernel(queue, handle, 1, null, all, new long[] {groupSize}, 0, null, null);
        });
    }

    private int set(int index, Object argument) {
        if (argument instanceof DeviceArray array) {
            return isSet(index, array.allocation())
                    ? CL.CL_SUCCESS
                    : CL.clSetKernelArg(handle, index, Sizeof.cl_mem, Pointer.to(array.allocation().handle));
        }
        if (argument instanceof Local local) {
            return CL.clSetKernelArg(handle, index, local.bytes(), null);
        }
        return isSet(index, argument)
                ? CL.CL_SUCCESS
                : CL.clSetKernelArg(handle, index, Sizeof.cl_int, Pointer.to(new int[] {(Integer) argument}));
    }

    private boolean isSet(int index, Object value) {
        return value.equals(current.put(index, value));
    }
}
