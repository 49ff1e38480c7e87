package org.subascent.io.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * A table in memory; or a file or standard input, opened once and unpacked if it is gzip. What a file holds is told by
 * content, not by name.
 */
public final class Source {
    /** How a .npy file starts, in ISO 8859-1. */
    public static final String NPY_MARK = "\223NUMPY";

    private static final int BUFFER = 1 << 16;
    private static final int PEEK = 512;
    // In a zip, where the first entry has the length of its name, and the name.
    private static final int ZIP_NAME_LENGTH = 26;
    private static final int ZIP_NAME = 30;

    private final @Nullable Path path;
    private @Nullable MemoryTable memory;
    private @Nullable InputStream peeked;

    private Source(@Nullable Path path) {
        this.path = path;
    }

    public static Source of(Path path) {
        return new Source(path);
    }

    public static Source of(MemoryTable table) {
        Source source = new Source(null);
        source.memory = table;
        return source;
    }

    static Source standardInput() {
        return new Source(null);
    }

    public String name() {
        return path != null ? path.toString() : memory != null ? memory.name() : "standard input";
    }

    @Nullable
    MemoryTable memory() {
        return memory;
    }

    @Nullable
    public Path path() {
        return path;
    }

    /** False for a pipe, which can be read only once. */
    public boolean isFile() {
        return path != null && Files.isRegularFile(path);
    }

    /** Bytes on disk or in memory; 0 for a pipe. */
    public long size() {
        return path != null ? path.toFile().length() : memory != null ? memory.bytes() : 0;
    }

    public boolean isInMemory() {
        return memory != null;
    }

    /** How many bytes {@link #open} gives; -1 for a pipe or gzip, where only reading them tells. */
    public long length() throws IOException {
        if (path == null || !isFile()) {
            return memory == null ? -1 : size();
        }
        try (InputStream bytes = Files.newInputStream(path)) {
            return startsWith(bytes.readNBytes(2), 0x1f, 0x8b) ? -1 : size();
        }
    }

    /** The same bytes, unpacked, as a source that can be opened again and again. */
    public Source readIntoMemory() throws IOException {
        MemoryTable copy = new MemoryTable(name(), 0);
        try (InputStream bytes = open()) {
            for (byte[] part = bytes.readNBytes(BUFFER); part.length > 0; part = bytes.readNBytes(BUFFER)) {
                copy.addFilePart(part);
            }
        }
        return of(copy);
    }

    /** Frees a file in memory, once it has been read. */
    public void release() {
        if (memory != null) {
            memory.releaseFile();
        }
    }

    /** Whether it is a .npy or .npz. Here the name counts too, so that a broken one is not refused as a bad table. */
    public boolean isNumPy() {
        if (memory != null) {
            return memory.isFile();
        }
        String start = new String(peek(), ISO_8859_1);
        String name = name().toLowerCase(Locale.ROOT);
        if (start.startsWith(NPY_MARK) || name.endsWith(".npy") || name.endsWith(".npz")) {
            return true;
        }
        return start.length() > ZIP_NAME
                && isZip()
                && start.startsWith(".npy", ZIP_NAME + start.charAt(ZIP_NAME_LENGTH) - ".npy".length());
    }

    public boolean isZip() {
        return startsWith(peek(), 'P', 'K', 3, 4);
    }

    public boolean isWorkbook() {
        byte[] start = peek();
        if (startsWith(start, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw new InputException(name() + ": an old .xls workbook, or one with a password; save it as plain .xlsx");
        }
        return isZip() && !isNumPy();
    }

    public boolean isJson() {
        if (name().toLowerCase(Locale.ROOT).endsWith(".json")) {
            return true;
        }
        for (byte b : peek()) {
            // Skips blanks, a byte-order mark and the zeros of UTF-16.
            if (b > ' ') {
                return b == '{';
            }
        }
        return false;
    }

    public InputStream open() throws IOException {
        if (memory != null) {
            return buffer(memory.openFile());
        }
        InputStream opened = peeked;
        peeked = null;
        if (opened != null) {
            return opened;
        }
        if (path != null && Files.isDirectory(path)) {
            throw new InputException(name() + ": a folder, where a file is needed");
        }
        InputStream bytes = buffer(path == null ? System.in : Files.newInputStream(path));
        try {
            return startsWith(peek(bytes), 0x1f, 0x8b) ? buffer(new LimitedGzipStream(bytes)) : bytes;
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    public InputException unreadable(IOException e) {
        return new InputException(name() + ": " + reason(e), e);
    }

    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (e instanceof AccessDeniedException) {
            return "permission to read it is denied";
        }
        if (e instanceof EOFException || e instanceof ZipException) {
            return "the packed file is damaged or cut short";
        }
        return String.valueOf(e.getMessage());
    }

    static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i == bytes.length || bytes[i] != (byte) mark[i]) {
                return false;
            }
        }
        return true;
    }

    /** The first bytes of a stream from {@link #open}, which stay to be read. */
    static byte[] peek(InputStream bytes) throws IOException {
        bytes.mark(PEEK);
        byte[] start = bytes.readNBytes(PEEK);
        bytes.reset();
        return start;
    }

    private byte[] peek() {
        try {
            if (isFile() || memory != null) {
                try (InputStream bytes = open()) {
                    return peek(bytes);
                }
            }
            InputStream bytes = open();
            peeked = bytes;
            return peek(bytes);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private static InputStream buffer(InputStream bytes) {
        return new BufferedInputStream(bytes, BUFFER) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) throws IOException {
                // Asks for no more than one fill gives: otherwise the stream's size is probed, which a pipe refuses.
                int first = length == 0 ? 0 : super.read(into, offset, 1);
                int rest = Math.min(length - 1, count - pos);
                return first <= 0 || rest <= 0 ? first : 1 + super.read(into, offset + 1, rest);
            }
        };
    }
}
