package org.subascent.backend.opencl;

import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.DeviceException;

/** A buffer of 32-bit words on the device. Transfers block: JOCL spends a thread on each one that does not. */
final class DeviceArray {
    /** Long tables go in pieces of this many words, so that the host never holds a second copy. */
    private static final int PIECE = 1 << 17;

    /** Kernels take every buffer, also one that a problem leaves empty. */
    private static final int LEAST_WORDS = 16;

    /** Compared by identity, since a driver may give a new buffer the address of a released one. */
    static final class Allocation {
        final cl_mem handle;

        Allocation(cl_mem handle) {
            this.handle = handle;
        }
    }

    private final Session session;
    private @Nullable Allocation allocation;
    private long capacity;
    private long filled;

    DeviceArray(Session session, long words) {
        this.session = session;
        session.onClose(this::release);
        reserve(Math.max(LEAST_WORDS, words));
    }

    /** Makes room for this many words. If the buffer has to grow, its contents are lost. */
    void reserve(long words) {
        if (words > capacity) {
            long roomy = Math.min(2 * capacity, session.device.limits().largestBuffer() / Integer.BYTES);
            long grown = Math.max(words, roomy);
            session.reserve(capacity * Integer.BYTES, grown * Integer.BYTES);
            release();
            allocation = new Allocation(ErrorCodes.create(
                    "allocating memory",
                    code -> CL.clCreateBuffer(
                            session.context(), CL.CL_MEM_READ_WRITE, grown * Integer.BYTES, null, code)));
            capacity = grown;
        }
    }

    private void release() {
        Allocation old = allocation;
        allocation = null;
        if (old != null) {
            CL.clReleaseMemObject(old.handle);
        }
    }

    Allocation allocation() {
        if (allocation == null) {
            throw new DeviceException("the device is closed");
        }
        return allocation;
    }

    /** Has the next {@link #append} write at the start. */
    void rewind() {
        filled = 0;
    }

    /** Moves the words to the device, behind those appended before. */
    void append(Words words) {
        if (words.size > 0) {
            long start = System.nanoTime();
            ErrorCodes.check(
                    "sending to the device",
                    () -> CL.clEnqueueWriteBuffer(
                            session.queue(),
                            allocation().handle,
                            true,
                            filled * Integer.BYTES,
                            (long) words.size * Integer.BYTES,
                            Pointer.to(words.data),
                            0,
                            null,
                            null));
            DeviceTimes.SENDING.add(System.nanoTime() - start);
            filled += words.size;
            words.clear();
        }
    }

    /** Appends the words once they are worth a transfer. */
    void appendIfMany(Words words) {
        if (words.size >= PIECE) {
            append(words);
        }
    }

    /** Waits for the queued kernels, and fetches the first words. */
    void read(int count, Words into) {
        into.reserve(count);
        into.size = count;
        ErrorCodes.check(
                "running the kernels",
                () -> CL.clEnqueueReadBuffer(
                        session.queue(),
                        allocation().handle,
                        true,
                        0,
                        (long) count * Integer.BYTES,
                        Pointer.to(into.data),
                        0,
                        null,
                        null));
    }
}
