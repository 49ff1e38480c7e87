package org.subascent.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256 of a run of numbers and words. Every number goes in as a big-endian double. */
final class Digest {
    private final MessageDigest sha = sha256();
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 12);

    static String of(byte[] bytes) {
        return HexFormat.of().formatHex(sha256().digest(bytes));
    }

    void add(double... numbers) {
        for (double number : numbers) {
            if (!buffer.hasRemaining()) {
                flush();
            }
            // Adding 0 turns -0 into 0.
            buffer.putDouble(number + 0.0);
        }
    }

    void add(String word) {
        byte[] bytes = word.getBytes(UTF_8);
        add(bytes.length);
        flush();
        sha.update(bytes);
    }

    String finish() {
        flush();
        return HexFormat.of().formatHex(sha.digest());
    }

    private void flush() {
        sha.update(buffer.flip());
        buffer.clear();
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every Java has SHA-256", e);
        }
    }
}
