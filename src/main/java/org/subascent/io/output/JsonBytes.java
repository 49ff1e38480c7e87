package org.subascent.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import tools.jackson.core.io.NumberOutput;

/** A reusable buffer of JSON text in UTF-8, written as {@link JsonOutput}'s generator would but without garbage. */
final class JsonBytes {
    private static final byte[] ZERO = {'0', '.', '0'};
    private static final byte[] NULL = {'n', 'u', 'l', 'l'};

    private byte[] bytes = new byte[1 << 10];
    private int size;

    JsonBytes raw(byte[] text) {
        reserve(text.length);
        System.arraycopy(text, 0, bytes, size, text.length);
        size += text.length;
        return this;
    }

    /** Null for one that is not finite. */
    void number(double value) {
        if (Double.doubleToRawLongBits(value) == 0) {
            raw(ZERO);
        } else if (Double.isFinite(value)) {
            reserve(NumberOutput.MAX_DOUBLE_BYTES);
            size = NumberOutput.outputDouble(value, bytes, size);
        } else {
            raw(NULL);
        }
    }

    void string(String text) {
        reserve(text.length() + 2);
        int end = size;
        bytes[end++] = '"';
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            if (c < ' ' || c > '~' || c == '"' || c == '\\') {
                raw(JsonOutput.quoted(text));
                return;
            }
            bytes[end++] = (byte) c;
        }
        bytes[end] = '"';
        size = end + 1;
    }

    /** Writes the text out, and starts afresh. */
    void drainTo(OutputStream out) throws IOException {
        out.write(bytes, 0, size);
        size = 0;
    }

    private void reserve(int count) {
        if (size + count > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * size + count);
        }
    }
}
