package org.subascent.io.numpy;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.Limits;
import org.subascent.io.table.Source;

/** The arrays of a .npz file, which is a zip of .npy files. */
final class NpzArchive implements Closeable {
    /** Reads one array from its bytes, of which there are {@code length}. */
    interface Reader<T> {
        T read(InputStream in, long length) throws IOException;
    }

    private final Source source;
    // Null for an archive in memory, which ZipFile cannot read.
    private final @Nullable ZipFile file;
    private final Map<String, ZipEntry> entries = new LinkedHashMap<>();
    private long unpacked;

    /** The source must be one that can be opened again. */
    NpzArchive(Source source) throws IOException {
        this.source = source;
        Path path = source.path();
        file = path == null ? null : new ZipFile(path.toFile());
        try {
            list();
        } catch (IllegalArgumentException badName) {
            close();
            throw new ZipException(badName.getMessage());
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    private void list() throws IOException {
        if (file != null) {
            for (ZipEntry entry : file.stream().toList()) {
                add(entry);
            }
            return;
        }
        try (ZipInputStream zip = new ZipInputStream(source.open())) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.getSize() < 0) {
                    throw new IOException("does not state its sizes in advance, so it must be a file, not a pipe");
                }
                add(entry);
                zip.transferTo(OutputStream.nullOutputStream());
            }
        }
    }

    private void add(ZipEntry entry) throws IOException {
        long limit = Limits.unpackedBytes(source.size(), Limits.UNPACKED_BYTES);
        if (entry.getSize() < 0 || entry.getSize() > limit - unpacked) {
            throw new IOException(
                    "unpacks to more than the limit of " + (limit >> 20) + " MB; save it with compressed=False");
        }
        unpacked += entry.getSize();
        entries.put(entry.getName().replaceFirst("\\.npy$", ""), entry);
    }

    /** Without .npy at their ends. */
    Set<String> names() {
        return entries.keySet();
    }

    /** A fault names the array. */
    <T> T read(String name, Reader<T> reader) throws IOException {
        ZipEntry entry = entries.get(name);
        if (entry == null) {
            throw new IOException("lacks the array '" + name + "'; write it with scipy.sparse.save_npz");
        }
        try (InputStream in = file == null ? seek(entry) : checked(file, entry)) {
            return reader.read(in, entry.getSize());
        } catch (IOException e) {
            throw new IOException("array '" + name + "': " + Source.reason(e), e);
        }
    }

    private InputStream seek(ZipEntry wanted) throws IOException {
        ZipInputStream zip = new ZipInputStream(source.open());
        while (!Objects.requireNonNull(zip.getNextEntry()).getName().equals(wanted.getName())) {
            // Much faster than the stream's own skipping.
            zip.transferTo(OutputStream.nullOutputStream());
        }
        return zip;
    }

    /** Unlike ZipInputStream, ZipFile does not compare checksums. */
    private static InputStream checked(ZipFile file, ZipEntry entry) throws IOException {
        return new CheckedInputStream(file.getInputStream(entry), new CRC32()) {
            @Override
            public int read() throws IOException {
                return checkIfAtEnd(super.read());
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return checkIfAtEnd(super.read(into, offset, length));
            }

            private int checkIfAtEnd(int read) throws ZipException {
                if (read < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("wrong checksum");
                }
                return read;
            }
        };
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
