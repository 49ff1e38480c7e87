package org.subascent.checkpoint;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.subascent.guess.Store;
import org.subascent.model.Instance;

/** One solve's checkpoint: checked before any work, and saved every few seconds. */
public final class CheckpointStore implements Store {
    private static final long PAUSE_NANOS = 2_000_000_000L;

    private final Path path;
    private final Fingerprint fingerprint;
    private final CheckpointFile file;
    private final Optional<Checkpoint> saved;
    private final double slack;
    private long lastSave = System.nanoTime();
    private @Nullable String fault;

    /**
     * Where no slack was asked for, a solve that resumes takes the checkpoint's, and a new one the default.
     *
     * @throws IOException with a message for users, if the file cannot be written or does not serve this solve
     */
    public CheckpointStore(
            Path path, Instance instance, Fingerprint fingerprint, OptionalDouble askedSlack, double defaultSlack)
            throws IOException {
        this.path = path;
        this.fingerprint = fingerprint;
        try {
            file = new CheckpointFile(path);
        } catch (IOException e) {
            throw new IOException("cannot keep a checkpoint in " + path + ": " + CheckpointFile.reason(e), e);
        }
        try {
            saved = file.read(instance, fingerprint, askedSlack);
        } catch (IOException e) {
            throw new IOException(
                    "cannot resume from " + path + ": " + CheckpointFile.reason(e)
                            + "; to start afresh, name a file that does not exist",
                    e);
        }
        slack = saved.map(Checkpoint::slack).orElse(askedSlack.orElse(defaultSlack));
    }

    /** The slack that the solve must run with. */
    public double slack() {
        return slack;
    }

    @Override
    public Optional<Snapshot> saved() {
        return saved.map(Checkpoint::snapshot);
    }

    @Override
    public boolean isDue() {
        return System.nanoTime() - lastSave >= PAUSE_NANOS;
    }

    /** A save that fails, as on a full disk, does not end the solve, and the next one may succeed. */
    @Override
    public void save(Snapshot snapshot) {
        try {
            file.write(new Checkpoint(fingerprint, slack, snapshot));
            fault = null;
        } catch (IOException e) {
            fault = CheckpointFile.reason(e);
        }
        lastSave = System.nanoTime();
    }

    public Optional<String> warning() {
        return Optional.ofNullable(fault).map(reason -> "the checkpoint " + path + " could not be saved: " + reason);
    }
}
