package org.subascent.io.table;

import java.io.IOException;
import java.io.Reader;

/** Text that has already been read, then the rest of its file, then an ending. */
final class JoinedReader extends Reader {
    private final Reader rest;
    private String text;
    private final String ending;
    private int at;
    private boolean restEnded;

    JoinedReader(String start, Reader rest) {
        this(start, rest, "");
    }

    JoinedReader(String start, Reader rest, String ending) {
        this.text = start;
        this.rest = rest;
        this.ending = ending;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (at == text.length() && !restEnded) {
            int count = rest.read(into, offset, length);
            if (count >= 0) {
                return count;
            }
            restEnded = true;
            text = ending;
            at = 0;
        }
        int count = Math.min(length, text.length() - at);
        text.getChars(at, at + count, into, offset);
        at += count;
        return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public void close() {
        // The file belongs to whoever opened it.
    }
}
