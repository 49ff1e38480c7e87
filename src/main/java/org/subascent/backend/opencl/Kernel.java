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
import org.jspecify.annotations.Nullable;
import org.subascent.backend.DualPasses;
import org.subascent.runtime.Tuning;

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
    private final int largestGroup;

    /** How many work-items the device runs in step: a warp, a wave or a vector. */
    private final int wave;

    Kernel(Session session, cl_program program, String name) {
        this.session = session;
        this.name = name;
        launching = "launching ".concat(name);
        cl_kernel kernel = ErrorCodes.create("loading the kernels", code -> CL.clCreateKernel(program, name, code));
        session.onClose(() -> CL.clReleaseKernel(kernel));
        handle = kernel;
        largestGroup = (int) Math.min(session.device.limits().largestGroup(), info(CL.CL_KERNEL_WORK_GROUP_SIZE));
        wave = (int) info(CL.CL_KERNEL_PREFERRED_WORK_GROUP_SIZE_MULTIPLE);
    }

    /** The least whole number of waves that holds so many work-items, or else the most that a group may have. */
    static int groupSize(int wanted, int wave, int largestGroup) {
        int step = Math.max(1, Math.min(wave, largestGroup));
        return Math.max(1, Math.min((wanted + step - 1) / step, largestGroup / step)) * step;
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

    void set(int index, long bytes, @Nullable Pointer value) {
        ErrorCodes.check(launching, () -> CL.clSetKernelArg(handle, index, bytes, value));
    }

    /** Launches a work-item for each of so many rows, and a few more to fill the last group. */
    void launchEach(int rows) {
        int size = groupSize(Tuning.GROUP_SIZE, wave, largestGroup);
        launch((rows + size - 1) / size, size);
    }

    /** Launches so many teams. On a GPU the argument at this index is their local memory; on a CPU a team is one. */
    void launchTeams(int teams, Layout layout, int scratchIndex) {
        int size = 1;
        if (layout == Layout.TEAMS) {

            long fitting = session.device.limits().localMemory() / scratchBytes();
            size = groupSize(Tuning.TEAM_SIZE, wave, (int) Math.min(largestGroup, fitting));
            set(scratchIndex, size * scratchBytes(), null);
        }
        launch(teams, size);
    }

    /** The size of a link pass's groups on a GPU: a power of two, since rows share them out by halves. */
    int linkGroupSize() {
        long fitting = session.device.limits().localMemory() / scratchBytes();
        return Integer.highestOneBit((int) Math.min(Math.min(Tuning.GROUP_SIZE, largestGroup), fitting));
    }

    /** Launches such groups for at least so many work-items. The argument at this index is their local memory. */
    void launchLinks(long workItems, int scratchIndex) {
        int size = linkGroupSize();
        set(scratchIndex, size * scratchBytes(), null);
        launch((int) ((workItems + size - 1) / size), size);
    }

    private long scratchBytes() {
        return (long) DualPasses.CANDIDATES * session.arithmetic.bytes;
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
