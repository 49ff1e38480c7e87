package org.subascent.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.subascent.ascent.Engine;
import org.subascent.ascent.GuessBound;
import org.subascent.ascent.GuessRanges;
import org.subascent.ascent.Guesses;
import org.subascent.ascent.Incumbent;
import org.subascent.bound.Certificate;
import org.subascent.checkpoint.Checkpoint;
import org.subascent.model.Instance;
import org.subascent.runtime.Stopped;
import org.subascent.runtime.Workers;

/** The stage of a solve that runs Coordinate-Ascent++'s guesses: here or on a cluster, afresh or from a checkpoint. */
final class Guessing implements AutoCloseable {
    private final Options options;
    private final Incumbent incumbent;
    private final @Nullable Checkpointing checkpointing;
    private final @Nullable ClusterRun cluster;
    private final List<String> notes = new ArrayList<>();
    private boolean began;

    /** Refuses a bad checkpoint, and starts to reach the cluster while the solve's first stages run. */
    Guessing(Instance instance, Options options, Incumbent incumbent) {
        this.options = options;
        this.incumbent = incumbent;
        checkpointing = options.checkpoint()
                .map(file -> new Checkpointing(file, instance, options))
                .orElse(null);
        cluster = options.cluster()
                .map(given -> new ClusterRun(given, instance.problem(), options))
                .orElse(null);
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

    /** Offers the incumbent the best guess, also when stopped. */
    void run(Engine engine, Certificate certificate, double epsilon) {
        GuessBound bound = GuessBound.NONE;
        if (cluster == null) {
            bound = certificate.forGuesses();
        } else {
            // The same proof, without the costly rest, which only executors use.
            certificate.prove();
        }
        began = true;
        double enough = saved().map(Checkpoint::enough)
                .orElse(incumbent.bound() - (1 - 1e-6) * options.gap() * Math.abs(incumbent.bound()));
        Guesses.Best start = saved().map(Checkpoint::best)
                .orElse(new Guesses.Best(Guesses.NO_GUESS, incumbent.value(), incumbent.amounts()));
        Guesses guesses = new Guesses(engine, epsilon, bound, enough, start);
        try {
            if (checkpointing == null && cluster == null) {
                engine.reporter().report("guesses", 0, guesses.count());
                guesses.search(0, guesses.count());
            } else {
                runWithLedger(engine, guesses, enough);
            }
        } catch (Stopped stopped) {
            incumbent.offer(guesses.best().x());
            throw stopped;
        }
        incumbent.offer(guesses.best().x());
    }

    private void runWithLedger(Engine engine, Guesses guesses, double enough) {
        Ledger ledger = new Ledger(guesses, enough, engine.reporter(), checkpointing);
        GuessRanges unfinished = ledger.unfinished();
        long done = guesses.count() - unfinished.size();
        if (saved().isPresent()) {
            notes.add(String.format(
                    Locale.ROOT,
                    "Resumed from the checkpoint, with %,d of %,d guesses finished.",
                    done,
                    guesses.count()));
        }
        try {
            ledger.save();
            engine.reporter().report("guesses", done, guesses.count());
            if (cluster == null) {
                unfinished.ranges().forEach(range -> guesses.search(range.from(), range.to(), ledger));
            } else {
                cluster.search(engine, guesses, enough, unfinished, ledger);
            }
            // Any that were not run come after a guess that is good enough.
            ledger.accept(0, guesses.count());
        } finally {
            ledger.save();
        }
    }

    /** A cluster that cannot be reached is an error even if the solve had no guesses for it. */
    void awaitCluster(Workers workers) {
        if (cluster != null) {
            cluster.awaitConnection(workers);
        }
    }

    /** A solve stopped before its guesses is still no worse than its checkpoint. */
    void offerSavedPlan() {
        saved().ifPresent(saved -> incumbent.offer(saved.best().x()));
    }

    /** What really ran, given what ran on this machine. */
    Result.Ran ran(Result.Ran here) {
        return cluster == null ? here : cluster.ran(here);
    }

    List<String> notes() {
        return checkpointing != null && !began && saved().isEmpty()
                ? List.of("The solve ended before its guesses began, so no checkpoint was written.")
                : notes;
    }

    /** This machine's warnings, and those of the checkpoint and the executors. */
    List<String> warnings(List<String> here) {
        List<String> all = new ArrayList<>(here);
        if (checkpointing != null) {
            checkpointing.warning().ifPresent(all::add);
        }
        if (cluster != null) {
            all.addAll(cluster.warnings());
        }
        return List.copyOf(all);
    }

    private Optional<Checkpoint> saved() {
        return checkpointing == null ? Optional.empty() : checkpointing.saved();
    }

    @Override
    public void close() {
        if (cluster != null) {
            cluster.close();
        }
    }
}
