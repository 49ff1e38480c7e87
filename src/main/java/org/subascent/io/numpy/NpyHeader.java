package org.subascent.io.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.subascent.io.table.Limits;
import org.subascent.io.table.Messages;
import org.subascent.io.table.Source;

/**
 * The start of a .npy file: a mark, a version, and a Python dict that describes the array.
 *
 * @param dtype without its byte order, such as f8
 * @param bytes the header's own length
 */
record NpyHeader(String dtype, ByteOrder order, boolean byColumns, List<Long> shape, int bytes) {
    private static final int PICKLE_MARK = 0x80;
    private static final Pattern DTYPE = entry("descr", "(?:['\"]([<>|=]?)([a-zA-Z][^'\"]*)['\"]|\\[)");
    private static final Pattern ORDER = entry("fortran_order", "(True|False)");
    private static final Pattern SHAPE = entry("shape", "\\(([^()]*)\\)");
    // Python 2 wrote an L after a long.
    private static final Pattern LENGTH = Pattern.compile("\\s*(\\d+)L?\\s*");

    static NpyHeader read(InputStream in) throws IOException {
        byte[] start = in.readNBytes(Source.NPY_MARK.length());
        if (!Source.NPY_MARK.startsWith(new String(start, ISO_8859_1))) {
            throw new IOException((Byte.toUnsignedInt(start[0]) == PICKLE_MARK
                            ? "is a Python pickle, which is never loaded"
                            : "is not in NumPy's format")
                    + "; write it with numpy.save or scipy.sparse.save_npz");
        }
        int version = Byte.toUnsignedInt(take(in, 2).get());
        if (version < 1 || version > 3) {
            throw new IOException("has version " + version + " of NumPy's format, but only 1 to 3 are read");
        }
        int lengthBytes = version == 1 ? Short.BYTES : Integer.BYTES;
        ByteBuffer field = take(in, lengthBytes);
        long length = version == 1 ? Short.toUnsignedInt(field.getShort()) : Integer.toUnsignedLong(field.getInt());
        if (length > Limits.NPY_HEADER_BYTES) {
            throw new IOException("announces a header of " + Messages.count(length, "byte")
                    + ", more than the limit of " + Messages.count(Limits.NPY_HEADER_BYTES, "byte"));
        }
        // Version 3 is UTF-8, but only for the names in records, which are refused.
        String dict = new String(take(in, (int) length).array(), ISO_8859_1);
        return parse(dict, start.length + 2 + lengthBytes + (int) length);
    }

    private static NpyHeader parse(String dict, int bytes) throws IOException {
        Matcher dtype = find(DTYPE, dict, "dtype");
        if (dtype.group(2) == null) {
            throw new IOException("holds records with named fields; save a plain array of numbers");
        }
        List<Long> shape = new ArrayList<>();
        for (String part : find(SHAPE, dict, "shape").group(1).split(",", -1)) {
            if (!part.isBlank()) {
                shape.add(length(part));
            }
        }
        return new NpyHeader(
                dtype.group(2),
                dtype.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                find(ORDER, dict, "order").group(1).equals("True"),
                shape,
                bytes);
    }

    private static long length(String text) throws IOException {
        Matcher digits = LENGTH.matcher(text);
        if (!digits.matches() || digits.group(1).length() > 18) {
            throw new IOException("its header is damaged: " + Messages.quote(text.strip()) + " cannot be a length");
        }
        return Long.parseLong(digits.group(1));
    }

    private static Pattern entry(String key, String value) {
        return Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value);
    }

    private static Matcher find(Pattern entry, String dict, String what) throws IOException {
        Matcher found = entry.matcher(dict);
        if (!found.find()) {
            throw new IOException("its header is damaged: it gives no " + what);
        }
        return found;
    }

    private static ByteBuffer take(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new IOException("is cut short, within its header");
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
