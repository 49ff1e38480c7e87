package org.subascent.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.subascent.ascent.Accuracy;
import org.subascent.engine.Engine;
import org.subascent.guess.GuessBound;
import org.subascent.guess.Guesses;
import org.subascent.guess.Numbering;
import org.subascent.model.Instance;
import org.subascent.problem.Items;
import org.subascent.problem.Problem;
import org.subascent.runtime.Workers;
import org.subascent.solver.BackendKind;
import org.subascent.solver.Cancellation;
import org.subascent.solver.CheckpointException;
import org.subascent.solver.Options;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;
import org.subascent.solver.Status;
import org.subascent.testing.Await;
import org.subascent.testing.Overlap;

@Timeout(120)
class ResumeTest {
    private static final long GUESSES = new Numbering(6, 6).count();

    private final Problem problem = new Overlap().problem();

    @TempDir
    Path folder;

    Path file;

    @BeforeEach
    void nameFile() {
        file = folder.resolve("run.checkpoint");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSolveCancelledTimeAndAgainEndsWithTheSameAnswer(boolean aGuessProvesTheGap) throws IOException {
        double gap = aGuessProvesTheGap ? leastProvenGap() : 0;
        Result straight = Solver.solve(problem, Overlap.options().gap(gap).build());
        int stops = 0;
        Result result;
        do {
            Cancellation cancellation = new Cancellation();
            Tripwire objective = new Tripwire(20_000, cancellation::cancel);
            result = Solver.solve(
                    objective.problem(),
                    objective
                            .arm(options())
                            .gap(gap)
                            .threads(1 + stops++ % 3)
                            .cancellation(cancellation)
                            .build());
        } while (result.status() == Status.INTERRUPTED);

        assertThat(stops).isGreaterThan(2);
        assertThat(result.allocation()).isEqualTo(straight.allocation());
        assertThat(result.upperBound()).isEqualTo(straight.upperBound());
        assertThat(result.status()).isEqualTo(aGuessProvesTheGap ? Status.OPTIMAL : Status.FINISHED);
        assertThat(Await.finishedIn(file)).isEqualTo(GUESSES);
        assertThat(folder.toFile().list()).containsExactly("run.checkpoint");
    }

    @Test
    void aKilledProcessResumesToTheSameAnswer() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), SlowSolve.class.getName(), file.toString())
                .start();
        try {
            Await.savedPast(0, file, process);
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(Await.finishedIn(file)).isLessThan(GUESSES);
        Result resumed = Solver.solve(problem, options().build());
        assertThat(resumed.notes()).anyMatch(note -> note.startsWith("Resumed"));
        assertThat(resumed.allocation())
                .isEqualTo(Solver.solve(problem, Overlap.options().build()).allocation());
    }

    @Test
    void anInterruptedThreadStillSaves() throws IOException {
        Tripwire objective = new Tripwire(10_000, Thread.currentThread()::interrupt);
        Result result = Solver.solve(
                objective.problem(), objective.arm(options()).threads(1).build());
        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.warnings()).isEmpty();
        assertThat(Await.finishedIn(file)).isStrictlyBetween(0L, GUESSES);
    }

    @Test
    void aSolveStoppedBeforeItsGuessesReturnsTheSavedPlan() throws IOException {
        Result whole = Solver.solve(problem, options().build());
        byte[] saved = Files.readAllBytes(file);
        Cancellation cancelled = new Cancellation();
        cancelled.cancel();
        assertThat(Solver.solve(problem, options().cancellation(cancelled).build())
                        .allocation())
                .isEqualTo(whole.allocation());
        assertThat(file).hasBinaryContent(saved);
    }

    @Test
    void finishedGuessesAreNotRunAgainWhateverTheNamesThreadsOrTimeLimit() {
        Result first = Solver.solve(problem, options().build());
        Items named = Items.named("a", "b", "c", "d", "e", "f")
                .max(4)
                .cost(1.2, 0.8, 1.3, 0.9, 1.1, 1)
                .current(1)
                .build();
        Options other = options()
                .threads(5)
                .backend(BackendKind.CPU)
                .timeLimit(Duration.ofDays(1))
                .build();
        Result again = Solver.solve(Problem.of(named, problem.model(), problem.budget()), other);
        assertThat(again.allocation()).isEqualTo(first.allocation());
        assertThat(again.notes()).anyMatch(note -> note.contains("1,080 of 1,080 guesses finished"));
        // A time limit adds work of its own, so the saving is counted against a run that has one too.
        Result afresh = Solver.solve(
                problem, Overlap.options().timeLimit(Duration.ofDays(1)).build());
        assertThat(afresh.evaluations() - again.evaluations()).isGreaterThan(first.evaluations() / 2);
    }

    @Test
    void aSaveThatFailsIsAWarningAndLosesNoResult() throws IOException {
        Path doomed = Files.createDirectory(folder.resolve("doomed"));
        Tripwire objective = new Tripwire(
                1,
                () -> assertThat(doomed.toFile().renameTo(folder.resolve("gone").toFile()))
                        .isTrue());
        Result result = Solver.solve(
                objective.problem(),
                objective.arm(options()).checkpoint(doomed.resolve("run")).build());
        assertThat(result.warnings()).singleElement().asString().contains("could not be saved");
        assertThat(result.allocation())
                .isEqualTo(Solver.solve(problem, Overlap.options().build()).allocation());
    }

    @Test
    void aLinkStaysALink() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), file.getFileName());
        Solver.solve(problem, options().checkpoint(link).build());
        assertThat(link).isSymbolicLink();
        assertThat(Await.finishedIn(file)).isEqualTo(GUESSES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"concave", "logdet", "black-box"})
    void aCheckpointOfVersion1Resumes(String name) throws IOException {
        try (InputStream sample = ResumeTest.class.getResourceAsStream("/formats/checkpoint-v1-" + name + ".txt")) {
            Files.copy(sample, file);
        }
        Problem sampled = SampleProblems.named(name);
        Guesses.Best saved =
                CheckpointText.read(Files.readAllBytes(file)).snapshot().best();
        long finished = Await.finishedIn(file);

        Result resumed = Solver.solve(sampled, options().build());
        assertThat(resumed.notes())
                .anyMatch(note -> note.contains(String.format(Locale.ROOT, "with %,d of", finished)));
        assertThat(resumed.value())
                .isCloseTo(Solver.solve(sampled, Overlap.options().build()).value(), withinPercentage(1e-4));
        assertThat(Await.finishedIn(file)).isGreaterThan(finished);
        assertThat(rerun(sampled, saved.guess()).x())
                .as("guesses are numbered as they were")
                .containsExactly(saved.x(), within(1e-4));
    }

    @Test
    void aCheckpointOfVersion2ResumesAtItsOwnSlack() throws IOException {
        try (InputStream sample = getClass().getResourceAsStream("/formats/checkpoint-v2-concave.txt")) {
            Files.copy(sample, file);
        }
        Problem sampled = SampleProblems.concave();
        assertThatThrownBy(() -> Solver.solve(sampled, options().slack(0).build()))
                .isInstanceOf(CheckpointException.class)
                .hasMessageContaining("made with slack 0.05, not 0");

        Result resumed = Solver.solve(sampled, options().build());
        assertThat(resumed.slack()).hasValue(0.05);
        assertThat(resumed.notes()).anyMatch(note -> note.startsWith("Resumed"));
        assertThat(resumed.value())
                .isCloseTo(
                        Solver.solve(sampled, Overlap.options().slack(0.05).build())
                                .value(),
                        withinPercentage(1e-4));
        assertThat(CheckpointText.read(Files.readAllBytes(file)).slack()).isEqualTo(0.05);
    }

    /** One that only the best guess proves. The bound loosens with the gap, so it takes a search. */
    private double leastProvenGap() {
        double unproven = 0;
        double proven = 0.9;
        while (proven - unproven > 1e-4) {
            double gap = (unproven + proven) / 2;
            if (Solver.solve(problem, Overlap.options().gap(gap).build()).status() == Status.OPTIMAL) {
                proven = gap;
            } else {
                unproven = gap;
            }
        }
        return proven;
    }

    private static Guesses.Best rerun(Problem problem, long guess) {
        Engine engine = Engine.onHost(new Instance(problem), new Workers(1, () -> false), new LongAdder());
        Guesses.Best none = new Guesses.Best(Guesses.NO_GUESS, -1, new double[0]);
        Guesses guesses = new Guesses(engine, new Accuracy(0.2, 0), GuessBound.NONE, Double.POSITIVE_INFINITY, none);
        guesses.search(guess, guess + 1, (from, to) -> {});
        return guesses.best();
    }

    private Options.Builder options() {
        return Overlap.options().checkpoint(file);
    }

    /** Acts once, after so many calls in the guesses. */
    private static final class Tripwire extends Overlap {
        private static final long serialVersionUID = 1L;

        private final AtomicInteger callsLeft;
        private final Runnable action;
        private volatile boolean guessing;

        Tripwire(int calls, Runnable action) {
            callsLeft = new AtomicInteger(calls);
            this.action = action;
        }

        Options.Builder arm(Options.Builder options) {
            return options.listener(progress -> guessing = progress.stage().equals("guesses"));
        }

        @Override
        protected void onCall() {
            if (guessing && callsLeft.decrementAndGet() == 0) {
                action.run();
            }
        }
    }

    /** A process whose guesses take minutes, so that it is still at them when it is killed. */
    static final class SlowSolve extends Overlap {
        private static final long serialVersionUID = 1L;

        private volatile boolean guessing;

        public static void main(String[] args) {
            SlowSolve objective = new SlowSolve();
            Solver.solve(
                    objective.problem(),
                    Overlap.options()
                            .threads(2)
                            .checkpoint(Path.of(args[0]))
                            .listener(progress ->
                                    objective.guessing = progress.stage().equals("guesses"))
                            .build());
        }

        @Override
        protected void onCall() {
            if (guessing) {
                LockSupport.parkNanos(500_000);
            }
        }
    }
}
