package org.subascent.io.table;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Unpacks gzip, and stops as soon as it has grown beyond the limits. */
final class LimitedGzipStream extends GZIPInputStream {
    private long unpacked;

    LimitedGzipStream(InputStream packed) throws IOException {
        super(new Counter(packed), 1 << 16);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        unpacked += Math.max(0, count);
        long limit = Limits.unpackedBytes(((Counter) in).count, Limits.UNPACKED_BYTES);
        if (unpacked > limit) {
            throw new IOException("unpacks to more than the limit of " + (limit >> 20) + " MB; unpack it first");
        }
        return count;
    }

    private static final class Counter extends FilterInputStream {
        private long count;

        Counter(InputStream bytes) {
            super(bytes);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int read = super.read(into, offset, length);
            count += Math.max(0, read);
            return read;
        }

        /** The JDK looks for a further gzip member only if bytes are waiting, and so would cut a slow pipe short. */
        @Override
        public int available() {
            return 1;
        }
    }
}
