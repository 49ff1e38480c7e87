package org.subascent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/**
 * Messages to and from a calling program. Each is the length of its name in two bytes, the name, the length of its body
 * in four bytes, and the body; the lengths are big-endian.
 */
final class Pipe {
    /** A pipe holds no more, and Java copies all of a read or write through native memory. */
    private static final int BYTES_AT_ONCE = 1 << 16;

    private final DataInputStream in;
    private final DataOutputStream out;

    Pipe(InputStream in, OutputStream out) {
        this.in = new DataInputStream(in);
        this.out = new DataOutputStream(new BufferedOutputStream(out));
    }

    String readName() throws IOException {
        return in.readUTF();
    }

    byte[] readBody() throws IOException {
        byte[] body = new byte[in.readInt()];
        for (long at = 0; at < body.length; at += BYTES_AT_ONCE) {
            in.readFully(body, (int) at, (int) Math.min(BYTES_AT_ONCE, body.length - at));
        }
        return body;
    }

    void send(String name, String text) {
        send(name, text.getBytes(UTF_8));
    }

    synchronized void send(String name, byte[] body) {
        try {
            out.writeUTF(name);
            out.writeInt(body.length);
            for (long at = 0; at < body.length; at += BYTES_AT_ONCE) {
                out.write(body, (int) at, (int) Math.min(BYTES_AT_ONCE, body.length - at));
            }
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
