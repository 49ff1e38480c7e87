package org.subascent.checkpoint;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ThreadLocalRandom;
import org.subascent.guess.Numbering;
import org.subascent.model.Instance;
import org.subascent.problem.Items;

/** Where a checkpoint is kept. The file is only ever replaced whole, so a crash leaves the last one. */
public final class CheckpointFile {
    private static final int MOST_LINKS = 40;

    private final Path path;

    /** Proves now that the file can be written, so that no work is lost later. Changes nothing. */
    public CheckpointFile(Path given) throws IOException {
        path = followLinks(given.toAbsolutePath());
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new IOException(Files.isDirectory(path) ? "it is a folder" : "it is not a regular file");
        }
        if (Files.exists(path) && !Files.isWritable(path)) {
            throw new IOException("it is read-only");
        }
        Files.delete(createDraft());
    }

    /** Why the file was refused or could not be written, in words. */
    public static String reason(IOException fault) {
        if (fault instanceof NoSuchFileException) {
            return "its folder does not exist";
        }
        if (fault instanceof AccessDeniedException) {
            return "permission denied";
        }
        return String.valueOf(fault instanceof FileSystemException system ? system.getReason() : fault.getMessage());
    }

    /** The checkpoint to resume from; none if there is no file yet. Throws if the file does not serve this solve. */
    public Optional<Checkpoint> read(Instance instance, Fingerprint solve, OptionalDouble slack) throws IOException {
        String heading;
        // Only the start, since a file named by mistake may be huge.
        try (InputStream in = Files.newInputStream(path)) {
            heading = new String(in.readNBytes(CheckpointText.HEADING.length()), ISO_8859_1);
        } catch (NoSuchFileException absent) {
            return Optional.empty();
        }
        if (!heading.equals(CheckpointText.HEADING)) {
            throw new IOException(heading.isEmpty() ? "it is empty" : "it is not a checkpoint, or is damaged");
        }
        Checkpoint saved = CheckpointText.read(Files.readAllBytes(path));
        Optional<String> mismatch = saved.fingerprint()
                .mismatch(solve)
                .or(() -> slack.isPresent() && slack.getAsDouble() != saved.slack()
                        ? Fingerprint.madeWith("slack", saved.slack(), slack.getAsDouble())
                        : Optional.empty());
        if (mismatch.isPresent()) {
            throw new IOException(mismatch.get());
        }
        long count = Numbering.of(instance, solve.epsilon()).count();
        if (!isFeasible(instance, saved.snapshot().best().x())
                || saved.snapshot().finished().stream().anyMatch(range -> range.from() < 0 || range.to() > count)) {
            throw new IOException("it is damaged: its plan or its guesses do not fit the problem");
        }
        return Optional.of(saved);
    }

    public void write(Checkpoint checkpoint) throws IOException {
        Path draft = createDraft();
        try {
            // Not a channel, which would refuse the last save of a thread that was interrupted.
            try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                if (Files.exists(path) && Files.getFileAttributeView(path, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(path));
                }
                out.write(CheckpointText.write(checkpoint));
                out.getFD().sync();
            }
            Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private Path createDraft() throws IOException {
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        return Files.createFile(path.resolveSibling(".subascent-" + unique + ".part"));
    }

    private static boolean isFeasible(Instance instance, double[] x) {
        Items items = instance.problem().items();
        boolean inRange = x.length == items.size();
        for (int i = 0; inRange && i < x.length; i++) {
            inRange = x[i] >= items.min(i) && x[i] <= items.max(i);
        }
        return inRange && instance.fits(x);
    }

    /** Even to a file that is not there yet, so that a link stays a link. */
    private static Path followLinks(Path given) throws IOException {
        Path file = given;
        for (int links = 0; Files.isSymbolicLink(file); links++) {
            if (links == MOST_LINKS) {
                throw new IOException("its symbolic links form a loop");
            }
            file = file.resolveSibling(Files.readSymbolicLink(file));
        }
        return file;
    }
}
