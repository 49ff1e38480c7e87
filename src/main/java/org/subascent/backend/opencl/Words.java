package org.subascent.backend.opencl;

/** Records for a device, field by field, as 32-bit words. An array fills several times as fast as a mapped buffer. */
final class Words {
    final int[] array;
    int size;
    private final boolean single;

    Words(Arithmetic arithmetic, int bytes) {
        single = arithmetic == Arithmetic.SINGLE;
        array = new int[bytes / Integer.BYTES];
    }

    void putInt(int value) {
        array[size++] = value;
    }

    /** In the device's precision. */
    void putReal(double value) {
        if (single) {
            array[size++] = Float.floatToRawIntBits((float) value);
        } else {
            long bits = Double.doubleToRawLongBits(value);
            array[size] = (int) bits;
            array[size + 1] = (int) (bits >>> 32);
            size += 2;
        }
    }
}
