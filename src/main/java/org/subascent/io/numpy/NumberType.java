package org.subascent.io.numpy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import org.subascent.io.table.Messages;

/** The NumPy dtypes that hold real numbers. */
enum NumberType {
    BOOL('b', 1),
    INT8('i', 1),
    INT16('i', 2),
    INT32('i', 4),
    INT64('i', 8),
    UINT8('u', 1),
    UINT16('u', 2),
    UINT32('u', 4),
    UINT64('u', 8),
    FLOAT16('f', 2),
    FLOAT32('f', 4),
    FLOAT64('f', 8);

    final int bytes;
    private final char kind;

    NumberType(char kind, int bytes) {
        this.kind = kind;
        this.bytes = bytes;
    }

    /** From a dtype without its byte order, such as f8. */
    static NumberType of(String code) throws IOException {
        for (NumberType type : values()) {
            if (code.equals(type.kind + Integer.toString(type.bytes))) {
                return type;
            }
        }
        String held = switch (code.charAt(0)) {
            case 'O' -> "pickled Python objects, which are never loaded";
            case 'c' -> "complex numbers";
            case 'S', 'U' -> "text";
            case 'M', 'm' -> "dates or durations";
            default -> "values of the dtype " + Messages.quote(code);
        };
        throw new IOException("holds " + held + "; save an array of real numbers, as from .astype(float)"
                + (code.charAt(0) == 'O' ? ", or a sparse matrix with scipy.sparse.save_npz" : ""));
    }

    boolean isInteger() {
        return kind == 'i' || kind == 'u';
    }

    /** Decodes the first {@code count} numbers of the buffer. */
    void decode(ByteBuffer from, double[] into, int at, int count) {
        // What SciPy writes by default gets a loop of its own.
        if (this == FLOAT64) {
            from.asDoubleBuffer().get(into, at, count);
        } else if (this == INT32) {
            for (int k = 0; k < count; k++) {
                into[at + k] = from.getInt(Integer.BYTES * k);
            }
        } else {
            for (int k = 0; k < count; k++) {
                into[at + k] = decode(from, bytes * k);
            }
        }
    }

    private double decode(ByteBuffer from, int at) {
        return switch (this) {
            case BOOL -> from.get(at) == 0 ? 0 : 1;
            case INT8 -> from.get(at);
            case INT16 -> from.getShort(at);
            case INT32 -> from.getInt(at);
            case INT64 -> (double) from.getLong(at);
            case UINT8 -> Byte.toUnsignedInt(from.get(at));
            case UINT16 -> Short.toUnsignedInt(from.getShort(at));
            case UINT32 -> (double) Integer.toUnsignedLong(from.getInt(at));
            case UINT64 -> unsigned(from.getLong(at));
            case FLOAT16 -> half(from.getShort(at));
            case FLOAT32 -> from.getFloat(at);
            case FLOAT64 -> from.getDouble(at);
        };
    }

    private static double unsigned(long bits) {
        return 0x1p32 * (double) (bits >>> 32) + (double) (bits & 0xffffffffL);
    }

    /** IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        double size;
        if (exponent == 0x1f) {
            size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        } else {
            size = exponent == 0 ? fraction * 0x1p-24 : Math.scalb(1024.0 + fraction, exponent - 25);
        }
        return bits < 0 ? -size : size;
    }

    /** The sum as SciPy takes it, which is in this type. */
    double add(double a, double b) {
        return switch (this) {
            case BOOL -> Math.max(a, b);
            case FLOAT32 -> (float) (a + b);
            default -> a + b;
        };
    }

    /** False where SciPy's own sum would wrap around, and for float16, in which it cannot add. */
    boolean holdsSum(double sum) {
        double span = Math.scalb(1.0, Byte.SIZE * bytes);
        return switch (kind) {
            case 'i' -> sum >= -span / 2 && sum < span / 2;
            case 'u' -> sum < span;
            default -> this != FLOAT16;
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
