package org.subascent.io.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collection;
import java.util.concurrent.ThreadLocalRandom;

/** A file that is written whole or not at all. Every fault is an {@link OutputException}. */
public final class OutputFile {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int MOST_LINKS = 40;

    private final Path given;
    private final Path target;

    private OutputFile(Path given, Path target) {
        this.given = given;
        this.target = target;
    }

    /** Proves now that the file can be written, so that no work is lost later. Leaves nothing behind. */
    public static OutputFile at(Path path) {
        if (Files.isDirectory(path)) {
            throw new OutputException(path.toString(), "it is a folder");
        }
        if (Files.exists(path) && !Files.isWritable(path)) {
            throw new OutputException(path.toString(), "it is read-only");
        }
        if (isDevice(path)) {
            return new OutputFile(path, path);
        }
        try {
            OutputFile file = new OutputFile(path, resolve(path));
            file.probe();
            return file;
        } catch (IOException e) {
            throw new OutputException(path.toString(), e);
        }
    }

    /** Whether writing one would replace the other. */
    public boolean collidesWith(OutputFile other) {
        return !isDevice(target) && (target.equals(other.target) || replaces(other.target));
    }

    public void requireNotAmong(Collection<Path> inputs) {
        if (inputs.stream().anyMatch(this::replaces)) {
            throw new OutputException(given.toString(), "it is an input; choose another name");
        }
    }

    public void write(Content content) {
        try {
            if (isDevice(target)) {
                try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.WRITE)) {
                    writeBuffered(content, out);
                }
            } else {
                replace(content);
            }
        } catch (IOException e) {
            throw new OutputException(given.toString(), e);
        }
    }

    private void replace(Content content) throws IOException {
        Path draft = createDraft();
        try {
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                keepPermissions(draft);
                DurableStream out = new DurableStream(channel);
                writeBuffered(content, out);
                out.finish();
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private void probe() throws IOException {
        Files.delete(createDraft());
        if (!Files.exists(target)) {
            // The name itself may be one that the file system refuses.
            Files.delete(Files.createFile(target));
        }
    }

    /** Beside the target, since a move is atomic only within one file system. */
    private Path createDraft() throws IOException {
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        return Files.createFile(target.resolveSibling(".subascent-" + unique + ".part"));
    }

    private void keepPermissions(Path draft) throws IOException {
        if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
    }

    private boolean replaces(Path other) {
        try {
            return Files.isRegularFile(target) && Files.exists(other) && Files.isSameFile(target, other);
        } catch (IOException e) {
            throw new OutputException(given.toString(), e);
        }
    }

    /** Follows links, even to a file that is not there yet, so that a link stays a link. */
    private static Path resolve(Path path) throws IOException {
        Path file = path.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(file); links++) {
            if (links == MOST_LINKS) {
                throw new OutputException(path.toString(), "its symbolic links form a loop");
            }
            file = file.resolveSibling(Files.readSymbolicLink(file));
        }
        Path folder = file.getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new OutputException(path.toString(), "there is no folder " + folder);
        }
        return folder.toRealPath().resolve(file.getFileName());
    }

    /** A pipe or a device such as /dev/null, which must be written in place and never replaced. */
    private static boolean isDevice(Path path) {
        return Files.exists(path) && !Files.isRegularFile(path);
    }

    private static void writeBuffered(Content content, OutputStream out) throws IOException {
        OutputStream buffered = new BufferedOutputStream(out, BUFFER_BYTES);
        content.writeTo(buffered);
        buffered.flush();
    }
}
