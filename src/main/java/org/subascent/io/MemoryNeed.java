package org.subascent.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.HashSet;

/** Estimates, once memory has run out, how much the problem needs. */
final class MemoryNeed {
    private static final long BASE_BYTES = 64L << 20;
    private static final int BYTES_PER_LINE = 64;
    private static final int BYTES_PER_BYTE = 3;

    private MemoryNeed() {}

    static InputException explain(Collection<Source> sources) {
        long have = Runtime.getRuntime().maxMemory();
        long need = BASE_BYTES;
        for (Source source : new HashSet<>(sources)) {
            need += source.isFile() ? estimate(source) : 0;
        }
        long megabytes = ((Math.max(need, 2 * have) >> 26) + 1) << 6;
        return new InputException("the problem needs about " + megabytes + " MB of memory, but Java may use only "
                + (have >> 20) + " MB; set JAVA_OPTS=-Xmx" + megabytes + "m");
    }

    private static long estimate(Source source) {
        byte[] buffer = new byte[1 << 14];
        long need = 0;
        try (InputStream bytes = source.open()) {
            for (int count = bytes.read(buffer); count >= 0; count = bytes.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    need += buffer[i] == '\n' ? BYTES_PER_LINE : BYTES_PER_BYTE;
                }
            }
        } catch (IOException e) {
            throw source.unreadable(e);
        }
        return need;
    }
}
