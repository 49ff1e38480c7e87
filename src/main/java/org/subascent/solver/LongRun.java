package org.subascent.solver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.subascent.ascent.Accuracy;
import org.subascent.checkpoint.CheckpointStore;
import org.subascent.checkpoint.Fingerprint;
import org.subascent.engine.Incumbent;
import org.subascent.greedy.Ascents;
import org.subascent.guess.GuessStage;
import org.subascent.model.Instance;
import org.subascent.runtime.Workers;

/** Opens the checkpoint and the cluster that the options name, and reports on them. */
final class LongRun implements AutoCloseable {
    private final Options options;
    private final Accuracy accuracy;
    private final @Nullable CheckpointStore checkpoint;
    private final @Nullable ClusterRun cluster;

    /** Refuses a bad checkpoint, and starts to reach the cluster while the solve's first stages run. */
    LongRun(Instance instance, Options options) {
        this.options = options;
        double defaultSlack = Ascents.defaultSlack(instance, options.epsilon());
        checkpoint = options.checkpoint()
                .map(file -> open(file, instance, options, defaultSlack))
                .orElse(null);
        double slack = checkpoint == null ? options.slack().orElse(defaultSlack) : checkpoint.slack();
        accuracy = new Accuracy(options.epsilon(), slack);
        cluster = options.cluster()
                .map(given ->
                        new ClusterRun(given, instance.problem(), options, new Accuracy(options.epsilon(), slack)))
                .orElse(null);
    }

    private static CheckpointStore open(Path file, Instance instance, Options options, double defaultSlack) {
        Fingerprint fingerprint = Fingerprint.of(instance, options.epsilon(), options.gap(), options.warmStart());
        try {
            return new CheckpointStore(file, instance, fingerprint, options.slack(), defaultSlack);
        } catch (IOException e) {
            throw new CheckpointException(String.valueOf(e.getMessage()), Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    /** What the paper's algorithms run with: the slack asked for, or else the checkpoint's, or else the default. */
    Accuracy accuracy() {
        return accuracy;
    }

    GuessStage guesses(Incumbent incumbent) {
        return new GuessStage(incumbent, options.gap(), checkpoint, cluster);
    }

    /** The options by which this machine picks its back end. A cluster's driver needs no device. */
    Options optionsHere() {
        return cluster == null
                ? options
                : Options.builder()
                        .algorithm(options.algorithm())
                        .backend(BackendKind.CPU)
                        .build();
    }

    /** A cluster that cannot be reached is an error even if the solve had no guesses for it. */
    void awaitCluster(Workers workers) {
        if (cluster != null) {
            cluster.awaitConnection(workers);
        }
    }

    /** What really ran, given what ran on this machine. */
    Result.Ran ran(Result.Ran here) {
        return cluster == null ? here : cluster.ran(here);
    }

    /** This machine's warnings, and those of the checkpoint and the executors. */
    List<String> warnings(List<String> here) {
        List<String> all = new ArrayList<>(here);
        if (checkpoint != null) {
            checkpoint.warning().ifPresent(all::add);
        }
        if (cluster != null) {
            all.addAll(cluster.warnings());
        }
        return List.copyOf(all);
    }

    @Override
    public void close() {
        if (cluster != null) {
            cluster.close();
        }
    }
}
