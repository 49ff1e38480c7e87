package org.subascent.backend.opencl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_event;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;
import org.subascent.runtime.Workers;

/** A buffer on the device. Transfers block: JOCL spends a thread on each one that does not. */
final class DeviceArray {
    /** Drivers leave anything in a new buffer. Tests set the byte that it holds instead. Negative: none. */
    static final AtomicInteger FIRST_CONTENT = new AtomicInteger(-1);

    /** A long table is mapped this many bytes at a time, so that the host never holds a second copy. */
    private static final int WINDOW = 1 << 26;
    /** A thread stages this many bytes at a time, which stay in its cache. */
    private static final int STAGED = 1 << 16;

    /** Kernels take every buffer, also one that a problem leaves empty. */
    private static final int LEAST_BYTES = 256;

    /** Writes the entries from {@code from} up to {@code to}. */
    @FunctionalInterface
    interface Writer {
        void write(int from, int to, Words out);
    }

    /** Writes a row's own entries from {@code from} up to {@code to}. */
    @FunctionalInterface
    interface RowWriter {
        void write(int row, int from, int to, Words out);
    }

    final cl_mem handle;
    private final Session session;
    private final int count;
    private final int entryBytes;

    DeviceArray(Session session, int count, int entryBytes) {
        this.session = session;
        this.count = count;
        this.entryBytes = entryBytes;
        long bytes = Math.max(LEAST_BYTES, (long) count * entryBytes);
        session.reserve(bytes);
        cl_mem made = ErrorCodes.create(
                "allocating memory",
                code -> CL.clCreateBuffer(session.context(), CL.CL_MEM_READ_WRITE, bytes, null, code));
        session.onClose(() -> CL.clReleaseMemObject(made));
        handle = made;
        if (FIRST_CONTENT.get() >= 0) {
            fill((byte) FIRST_CONTENT.get());
        }
    }

    static DeviceArray ofReals(Session session, int count) {
        return new DeviceArray(session, count, session.arithmetic.bytes);
    }

    static DeviceArray of(Session session, int[] values) {
        DeviceArray array = new DeviceArray(session, values.length, Integer.BYTES);
        array.writeInts(values);
        return array;
    }

    private void fill(byte value) {
        long bytes = Math.max(LEAST_BYTES, (long) count * entryBytes);
        ErrorCodes.check(
                "sending to the device",
                () -> CL.clEnqueueFillBuffer(
                        session.queue(), handle, Pointer.to(new byte[] {value}), 1, 0, bytes, 0, null, null));
    }

    /** Fills the array on the workers' threads, through mapped memory. */
    void write(Workers workers, Writer writer) {
        int perWindow = Math.max(1, WINDOW / entryBytes);
        int grain = Math.max(1, Math.min(count, STAGED / entryBytes));
        @Nullable Words[] staged = new Words[workers.threads()];
        for (int start = 0; start < count; start += Math.min(perWindow, count - start)) {
            int first = start;
            int entries = Math.min(perWindow, count - first);
            cl_event mapping = new cl_event();
            ByteBuffer window = ErrorCodes.create(
                    "sending to the device",
                    code -> CL.clEnqueueMapBuffer(
                            session.queue(),
                            handle,
                            true,
                            CL.CL_MAP_WRITE_INVALIDATE_REGION,
                            (long) first * entryBytes,
                            (long) entries * entryBytes,
                            0,
                            null,
                            mapping,
                            code));
            await("sending to the device", mapping);
            try {
                IntBuffer mapped = window.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
                workers.run(entries, grain, (worker, from, to) -> {
                    Words own = staged[worker];
                    if (own == null) {
                        own = new Words(session.arithmetic, grain * entryBytes);
                        staged[worker] = own;
                    }
                    own.size = 0;
                    writer.write(first + from, first + to, own);
                    mapped.put(from * (entryBytes / Integer.BYTES), own.array, 0, own.size);
                });
            } finally {
                ErrorCodes.check(
                        "sending to the device",
                        () -> CL.clEnqueueUnmapMemObject(session.queue(), handle, window, 0, null, null));
            }
        }
    }

    /** The same for entries that belong to rows, of which row r has those from {@code start(r)} on. */
    void writeRows(Workers workers, int rows, IntUnaryOperator start, RowWriter writer) {
        write(workers, (from, to, out) -> {
            int row = 0;
            for (int stride = Integer.highestOneBit(rows); stride > 0; stride /= 2) {
                row += row + stride < rows && start.applyAsInt(row + stride) <= from ? stride : 0;
            }
            for (int entry = from, first = start.applyAsInt(row); entry < to; row++) {
                int next = start.applyAsInt(row + 1);
                writer.write(row, entry - first, Math.min(to, next) - first, out);
                entry = next;
                first = next;
            }
        });
    }

    void writeReals(Workers workers, IntToDoubleFunction value) {
        write(workers, (from, to, out) -> {
            for (int k = from; k < to; k++) {
                out.putReal(value.applyAsDouble(k));
            }
        });
    }

    void writeInts(Workers workers, IntUnaryOperator value) {
        write(workers, (from, to, out) -> {
            for (int k = from; k < to; k++) {
                out.putInt(value.applyAsInt(k));
            }
        });
    }

    void writeInts(int[] values) {
        if (values.length > 0) {
            cl_event writing = new cl_event();
            long bytes = (long) values.length * Integer.BYTES;
            ErrorCodes.check(
                    "sending to the device",
                    () -> CL.clEnqueueWriteBuffer(
                            session.queue(), handle, true, 0, bytes, Pointer.to(values), 0, null, writing));
            await("sending to the device", writing);
        }
    }

    int[] readInts() {
        return readInts(count);
    }

    int[] readInts(int ints) {
        int[] values = new int[ints];
        read(Pointer.to(values), 0, (long) ints * Integer.BYTES);
        return values;
    }

    double[] readReals() {
        return readReals(0, count);
    }

    /** Waits for the queued kernels, and fetches so many reals from the first on. */
    double[] readReals(long first, int reals) {
        double[] values = new double[reals];
        if (session.arithmetic == Arithmetic.DOUBLE) {
            read(Pointer.to(values), first * Double.BYTES, (long) reals * Double.BYTES);
        } else {
            float[] floats = new float[reals];
            read(Pointer.to(floats), first * Float.BYTES, (long) reals * Float.BYTES);
            Arrays.setAll(values, k -> floats[k]);
        }
        return values;
    }

    private void read(Pointer into, long offset, long bytes) {
        if (bytes > 0) {
            cl_event reading = new cl_event();
            ErrorCodes.check(
                    "running the kernels",
                    () -> CL.clEnqueueReadBuffer(session.queue(), handle, true, offset, bytes, into, 0, null, reading));
            await("running the kernels", reading);
            session.clock.collect();
        }
    }

    /** Under load, rusticl in Mesa 22 now and then returns from a blocking call before it has begun. */
    private static void await(String doing, cl_event transfer) {
        try {
            ErrorCodes.check(doing, () -> CL.clWaitForEvents(1, new cl_event[] {transfer}));
        } finally {
            CL.clReleaseEvent(transfer);
        }
    }
}
