package org.subascent.backend.opencl;

import java.util.Arrays;

/** Records on their way to or from a device, as 32-bit words. The order of the calls is the order of the fields. */
final class Words {
    private final boolean single;
    int[] data = new int[256];
    int size;

    Words(Arithmetic arithmetic) {
        single = arithmetic == Arithmetic.SINGLE;
    }

    Words clear() {
        size = 0;
        return this;
    }

    void reserve(int total) {
        if (total > data.length) {
            data = Arrays.copyOf(data, Math.max(total, 2 * data.length));
        }
    }

    void putInt(int value) {
        reserve(size + 1);
        data[size++] = value;
    }

    /** An integer, 0 or more, as wide as a real. */
    void putWhole(int value) {
        putInt(value);
        if (!single) {
            putInt(0);
        }
    }

    void putReal(double value) {
        reserve(size + 2);
        if (single) {
            data[size++] = Float.floatToRawIntBits((float) value);
        } else {
            long bits = Double.doubleToRawLongBits(value);
            data[size++] = (int) bits;
            data[size++] = (int) (bits >>> 32);
        }
    }

    /** A real, and what rounding took from it. */
    void putWide(double value) {
        putReal(value);
        putReal(single ? value - (float) value : 0);
    }

    /** For words that hold reals alone. */
    double real(int index) {
        return single
                ? Float.intBitsToFloat(data[index])
                : Double.longBitsToDouble((long) data[2 * index + 1] << 32 | (data[2 * index] & 0xFFFFFFFFL));
    }
}
