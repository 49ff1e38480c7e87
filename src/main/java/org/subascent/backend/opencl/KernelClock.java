package org.subascent.backend.opencl;

import java.util.ArrayList;
import java.util.List;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_event;
import org.subascent.backend.DeviceException;

/** Counts launches, and adds up how long they ran by the device's own profiling clock. */
final class KernelClock {
    private final List<cl_event> pending = new ArrayList<>();
    long launches;
    long nanos;

    /** Takes over the event of a launch. */
    void add(cl_event launch) {
        pending.add(launch);
        launches++;
    }

    /** Call this once the queue is drained. A launch that failed has no times, and counts for none. */
    void collect() {
        while (!pending.isEmpty()) {
            cl_event launch = pending.remove(pending.size() - 1);
            try {
                nanos += time(launch, CL.CL_PROFILING_COMMAND_END) - time(launch, CL.CL_PROFILING_COMMAND_START);
            } catch (DeviceException untimed) {
                // The next call to the device reports the failure.
            } finally {
                CL.clReleaseEvent(launch);
            }
        }
    }

    private static long time(cl_event launch, int moment) {
        long[] nanos = new long[1];
        ErrorCodes.check(
                "timing the kernels",
                () -> CL.clGetEventProfilingInfo(launch, moment, Long.BYTES, Pointer.to(nanos), null));
        return nanos[0];
    }
}
