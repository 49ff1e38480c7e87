package org.subascent.backend.opencl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.subascent.runtime.Workers;

/** The buffers of state.cl, which must be added in its order. A column that is the same for all items has one entry. */
final class Columns {
    final Session session;
    final List<DeviceArray> buffers = new ArrayList<>();

    /** A bit for each buffer that is such a column. */
    int constant;

    Columns(Session session) {
        this.session = session;
    }

    DeviceArray add(int count, int entryBytes) {
        DeviceArray array = new DeviceArray(session, count, entryBytes);
        buffers.add(array);
        return array;
    }

    /** Adds a buffer that exists. */
    DeviceArray share(DeviceArray array) {
        buffers.add(array);
        return array;
    }

    DeviceArray addReals(int count) {
        return add(count, session.arithmetic.bytes);
    }

    /** The length of the next column. */
    int length(int count, boolean varies) {
        constant |= varies ? 0 : 1 << buffers.size();
        return varies ? count : 1;
    }

    void sendReals(int count, Workers workers, IntToDoubleFunction value) {
        addReals(count).writeReals(workers, value);
    }

    void sendInts(int count, Workers workers, IntUnaryOperator value) {
        add(count, Integer.BYTES).writeInts(workers, value);
    }
}
