package org.subascent.backend.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jocl.Pointer;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.DeviceException;

/**
 * One of OpenCL's {@code clGet...Info} calls on one object. A call that fails leaves its size uninitialised, so every
 * method here throws {@link DeviceException} before it reads one.
 */
@FunctionalInterface
interface Query {
    /** More than any name, list of extensions or compiler's log. */
    int LONGEST_ANSWER = 1 << 24;

    int ask(int property, long size, @Nullable Pointer value, long @Nullable [] sizeNeeded);

    /** Padded with zeros, so that a short number can be read as a long one. */
    default ByteBuffer bytes(String what, int property) {
        String doing = "asking for ".concat(what);
        long[] size = new long[1];
        ErrorCodes.check(doing, () -> ask(property, 0, null, size));
        if (size[0] < 0 || size[0] > LONGEST_ANSWER) {
            throw new DeviceException(doing + " gave an answer of " + Long.toUnsignedString(size[0]) + " bytes");
        }
        byte[] bytes = new byte[(int) size[0] + 4 * Long.BYTES];
        if (size[0] > 0) {
            ErrorCodes.check(doing, () -> ask(property, size[0], Pointer.to(bytes), null));
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** A number of up to 64 bits, or the first of several. */
    default long number(String what, int property) {
        return bytes(what, property).getLong();
    }

    default String text(String what, int property) {
        String all = new String(bytes(what, property).array(), UTF_8);
        return all.substring(0, all.indexOf('\0')).strip();
    }
}
