package org.subascent.backend.opencl;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_event;
import org.jocl.cl_kernel;
import org.jocl.cl_program;

/** One kernel of a program. */
final class Kernel {

    /** Counts down to a launch that fails, so that tests can show what a real fault does. Negative: none. */
    static final AtomicLong LAUNCHES_BEFORE_A_FAULT = new AtomicLong(-1);

    /** The launches of the kernel of this name are dropped without a word, so that tests can show wrong answers. */
    static final AtomicReference<String> SKIPPED = new AtomicReference<>("");

    private final Session session;
    private final String name;
    private final cl_kernel handle;
    private final String launching;

    /** The most work-items in a group, which the kernel's registers may hold below the device's own limit. */
    final int largestGroup;

    Kernel(Session session, cl_program program, String name) {
        this.session = session;
        this.name = name;
        launching = "launching ".concat(name);
        cl_kernel kernel = ErrorCodes.create("loading the kernels", code -> CL.clCreateKernel(program, name, code));
        session.onClose(() -> CL.clReleaseKernel(kernel));
        handle = kernel;
        largestGroup = (int) Math.min(session.device.limits().largestGroup(), info(CL.CL_KERNEL_WORK_GROUP_SIZE));
    }

    private long info(int query) {
        long[] value = new long[1];
        ErrorCodes.check(
                "loading the kernels",
                () -> CL.clGetKernelWorkGroupInfo(
                        handle, session.device.id(), query, Long.BYTES, Pointer.to(value), null));
        return value[0];
    }

    /** Sets the first arguments, which hold until they are set again. */
    void set(List<DeviceArray> buffers) {
        for (int index = 0; index < buffers.size(); index++) {
            set(index, buffers.get(index));
        }
    }

    void set(int index, DeviceArray buffer) {
        set(index, Sizeof.cl_mem, Pointer.to(buffer.handle));
    }

    void set(int index, long bytes, Pointer value) {
        ErrorCodes.check(launching, () -> CL.clSetKernelArg(handle, index, bytes, value));
    }

    void launch(int groups, int groupSize) {
        if (name.equals(SKIPPED.get())) {
            return;
        }
        cl_event event = new cl_event();
        long[] all = {(long) groups * groupSize};
        ErrorCodes.check(
                launching,
                () -> LAUNCHES_BEFORE_A_FAULT.getAndDecrement() == 0
                        ? CL.CL_OUT_OF_RESOURCES
                        : CL.clEnqueueNDRangeKernel(
                                session.queue(), handle, 1, null, all, new long[] {groupSize}, 0, null, event));
        session.clock.add(event);
    }
}
