package org.subascent.io.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes .npy and .npz files, also such as NumPy never would. The Python tests read those of NumPy itself. */
final class NumPyBytes {
    private final Map<String, byte[]> arrays = new LinkedHashMap<>();

    static NumPyBytes sparse(String format, int rows, int columns) {
        return new NumPyBytes()
                .with("format", npy(1, dict("|S3", false, "()"), format.getBytes(ISO_8859_1)))
                .with("shape", "<i8", rows, columns);
    }

    NumPyBytes with(String name, String dtype, double... numbers) {
        return with(name, array(dtype, "(" + numbers.length + ",)", numbers));
    }

    NumPyBytes with(String name, byte[] npy) {
        arrays.put(name, npy);
        return this;
    }

    byte[] zip(boolean compressed) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> array : arrays.entrySet()) {
                ZipEntry entry = new ZipEntry(array.getKey() + ".npy");
                if (!compressed) {
                    CRC32 checksum = new CRC32();
                    checksum.update(array.getValue());
                    entry.setMethod(ZipEntry.STORED);
                    entry.setSize(array.getValue().length);
                    entry.setCrc(checksum.getValue());
                }
                zip.putNextEntry(entry);
                zip.write(array.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static byte[] array(String dtype, String shape, double... numbers) {
        return npy(1, dict(dtype, false, shape), encode(dtype, numbers));
    }

    static String dict(String dtype, boolean byColumns, String shape) {
        return "{'descr': '" + dtype + "', 'fortran_order': " + (byColumns ? "True" : "False") + ", 'shape': " + shape
                + ", }  \n";
    }

    static byte[] npy(int version, String dict, byte[] body) {
        ByteBuffer file = ByteBuffer.allocate((version == 1 ? 10 : 12) + dict.length() + body.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        file.put("\223NUMPY".getBytes(ISO_8859_1)).putShort((short) version).putShort((short) dict.length());
        if (version > 1) {
            file.putShort((short) 0);
        }
        return file.put(dict.getBytes(ISO_8859_1)).put(body).array();
    }

    /** A float16 is given by its bits. */
    static byte[] encode(String dtype, double... numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(numbers.length * (dtype.endsWith("O") ? 1 : dtype.charAt(2) - '0'))
                .order(dtype.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (double number : numbers) {
            switch (dtype.substring(1)) {
                case "f8" -> bytes.putDouble(number);
                case "f4" -> bytes.putFloat((float) number);
                case "i8", "u8" -> bytes.putLong((long) number);
                case "i4", "u4" -> bytes.putInt((int) number);
                case "i2", "u2", "f2" -> bytes.putShort((short) number);
                default -> bytes.put((byte) number);
            }
        }
        return bytes.array();
    }
}
