package org.subascent.io.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.subascent.io.table.Limits;
import org.subascent.io.table.Messages;

/** The numbers of one .npy array, decoded a block at a time in the order in which they are stored. */
final class NpyArray {
    static final int BLOCK = 1 << 13;

    final NpyHeader header;
    final NumberType type;
    final long size;
    private final InputStream in;
    private final ByteBuffer block;
    private long left;

    /** Reads the header, and holds it against the stream's length in bytes, unless that is -1 for unknown. */
    NpyArray(InputStream in, long length) throws IOException {
        this.in = in;
        header = NpyHeader.read(in);
        type = NumberType.of(header.dtype());
        double count = 1;
        for (long side : header.shape()) {
            count *= (double) side;
        }
        if (!(count * type.bytes <= Limits.UNPACKED_BYTES)) {
            throw new IOException("announces the shape " + describe(header.shape()) + " of " + type
                    + ", more than the limit of " + (Limits.UNPACKED_BYTES >> 30) + " GB");
        }
        size = (long) count;
        left = size;
        if (length >= 0 && length - header.bytes() < size * type.bytes) {
            throw cutShort(length - header.bytes());
        }
        if (length - header.bytes() > size * type.bytes) {
            throw tooLong();
        }
        block = ByteBuffer.allocate((int) Math.min(size, BLOCK) * type.bytes).order(header.order());
    }

    /** As Python prints it. */
    static String describe(List<Long> shape) {
        String sides = String.join(", ", shape.stream().map(String::valueOf).toList());
        return "(" + Messages.shorten(sides) + (shape.size() == 1 ? ",)" : ")");
    }

    /** Decodes up to {@link #BLOCK} numbers, and returns how many; 0 at the end. */
    int read(double[] into, int at) throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("reading was interrupted");
        }
        int count = (int) Math.min(left, BLOCK);
        int bytes = in.readNBytes(block.array(), 0, count * type.bytes);
        if (bytes < count * type.bytes) {
            throw cutShort((size - left) * type.bytes + bytes);
        }
        left -= count;
        // Reaching the end also has an archive's checksum compared.
        if (left == 0 && in.read() >= 0) {
            throw tooLong();
        }
        type.decode(block, into, at, count);
        return count;
    }

    private IOException cutShort(long bytes) {
        return new IOException("is cut short: the shape " + describe(header.shape()) + " of " + type + " takes "
                + Messages.count(size * type.bytes, "byte") + ", but it has " + Messages.count(bytes, "byte"));
    }

    private IOException tooLong() {
        return new IOException("goes on after its array of shape " + describe(header.shape())
                + "; it is damaged, or holds several arrays");
    }
}
