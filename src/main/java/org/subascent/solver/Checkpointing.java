package org.subascent.solver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.subascent.ascent.GuessRanges.Range;
import org.subascent.ascent.Guesses;
import org.subascent.checkpoint.Checkpoint;
import org.subascent.checkpoint.CheckpointFile;
import org.subascent.checkpoint.Fingerprint;
import org.subascent.model.Instance;

/** One solve's checkpoint: checked before any work, and saved every few seconds. One thread at a time calls it. */
final class Checkpointing {
    private static final long PAUSE_NANOS = 2_000_000_000L;

    private final Path path;
    private final Fingerprint fingerprint;
    private final CheckpointFile file;
    private final Optional<Checkpoint> saved;
    private long lastSave = System.nanoTime();
    private @Nullable String fault;

    Checkpointing(Path path, Instance instance, Options options) {
        this.path = path;
        fingerprint = Fingerprint.of(instance, options.epsilon(), options.gap(), options.warmStart());
        try {
            file = new CheckpointFile(path);
        } catch (IOException e) {
            throw new CheckpointException("cannot keep a checkpoint in " + path + ": " + CheckpointFile.reason(e), e);
        }
        try {
            saved = file.read(instance, fingerprint);
        } catch (IOException e) {
            throw new CheckpointException(
                    "cannot resume from " + path + ": " + CheckpointFile.reason(e)
                            + "; to start afresh, name a file that does not exist",
                    e);
        }
    }

    /** What the file held when the solve began. */
    Optional<Checkpoint> saved() {
        return saved;
    }

    boolean isDue() {
        return System.nanoTime() - lastSave >= PAUSE_NANOS;
    }

    /** A save that fails, as on a full disk, does not end the solve, and the next one may succeed. */
    void save(double enough, List<Range> finished, Guesses.Best best) {
        try {
            file.write(new Checkpoint(fingerprint, enough, finished, best));
            fault = null;
        } catch (IOException e) {
            fault = CheckpointFile.reason(e);
        }
        lastSave = System.nanoTime();
    }

    Optional<String> warning() {
        return Optional.ofNullable(fault).map(reason -> "the checkpoint " + path + " could not be saved: " + reason);
    }
}
