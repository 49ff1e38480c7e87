package org.subascent.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Writes to a file and forces it to the disk. A long one is forced while it is written, so the last wait is short. */
final class DurableStream extends OutputStream {
    private static final long BYTES_BETWEEN_FORCES = 8 << 20;

    private final FileChannel channel;
    private CompletableFuture<Void> forcing = CompletableFuture.completedFuture(null);
    private long unforced;

    DurableStream(FileChannel channel) {
        this.channel = channel;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        for (ByteBuffer rest = ByteBuffer.wrap(bytes, from, length); rest.hasRemaining(); ) {
            unforced += channel.write(rest);
        }
        if (unforced >= BYTES_BETWEEN_FORCES && forcing.isDone()) {
            unforced = 0;
            // Chained, since the system reports a lost write only once.
            forcing = forcing.thenRunAsync(this::force);
        }
    }

    /** Returns once all is on the disk. */
    void finish() throws IOException {
        try {
            forcing.thenRun(this::force).join();
        } catch (CompletionException failed) {
            throw failed.getCause() instanceof UncheckedIOException io ? io.getCause() : new IOException(failed);
        }
    }

    private void force() {
        try {
            channel.force(false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
