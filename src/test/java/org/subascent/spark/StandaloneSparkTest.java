package org.subascent.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.solver.BackendUnavailableException;
import org.subascent.solver.Options;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;
import org.subascent.testing.Await;
import org.subascent.testing.Overlap;
import org.subascent.testing.RandomProblems;

@Timeout(300)
class StandaloneSparkTest {
    private static final String PATIENCE = "spark.subascent.patience";
    private static final String EXECUTOR_FLAGS = "spark.executor.extraJavaOptions";

    @TempDir
    Path folder;

    @AfterEach
    void clearSettings() {
        System.clearProperty(PATIENCE);
        System.clearProperty(EXECUTOR_FLAGS);
    }

    @Test
    void aWorkerKilledInMidRunChangesNothing() throws Exception {
        Path gate = Files.createDirectory(folder.resolve("gate"));
        Problem problem = new Gated(gate.toFile()).problem();
        Problem logdet = new RandomProblems(3).problem(Model.Kind.LOGDET, 9);
        System.setProperty(PATIENCE, "4min");
        System.setProperty(EXECUTOR_FLAGS, "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        try (Standalone spark = new Standalone(folder);
                SparkCluster cluster = SparkCluster.at(spark.url())) {
            spark.awaitMaster();
            Options options = Overlap.options().cluster(cluster).build();
            assertThat(solveWithoutWorkers(options)).hasMessageContaining("had no executor");

            Process doomed = spark.startWorker();
            spark.startWorker();
            CompletableFuture<Result> solving = CompletableFuture.supplyAsync(() -> Solver.solve(problem, options));
            Await.until(() -> solving.isDone() || gate.toFile().list().length == 2);
            assertThat(solving).isNotDone();
            Standalone.kill(doomed);
            Files.createFile(gate.resolve("open"));

            Result result = solving.get();
            assertThat(result.allocation())
                    .isEqualTo(Solver.solve(problem, Overlap.options().build()).allocation());
            assertThat(result.device()).startsWith("Spark at " + spark.url() + ", Java on ");
            // This model needs a library that the executors have only if it was sent.
            assertThat(Solver.solve(logdet, options).allocation())
                    .isEqualTo(Solver.solve(logdet, Overlap.options().build()).allocation());
        }
    }

    /** Connects with patience, and then waits for executors with none. */
    private static Throwable solveWithoutWorkers(Options options) {
        Solver.solve(Problem.of(Items.numbered(1).build(), Model.sum(), 1), options);
        System.setProperty(PATIENCE, "1s");
        Throwable thrown = catchThrowable(() -> Solver.solve(new Overlap().problem(), options));
        System.setProperty(PATIENCE, "4min");
        return thrown;
    }

    @Test
    void aClosedPortOrABadAddressIsAnErrorEvenIfNoGuessIsNeeded() throws IOException {
        assertUnavailable("spark://127.0.0.1:" + Standalone.freePort(), "does not answer");
        assertUnavailable("spark://127.0.0.1", "is not spark://HOST:PORT");
    }

    private static void assertUnavailable(String master, String reason) {
        try (SparkCluster cluster = SparkCluster.at(master)) {
            Problem trivial = Problem.of(Items.numbered(1).build(), Model.sum(), 1);
            assertThatThrownBy(() -> Solver.solve(
                            trivial, Overlap.options().cluster(cluster).build()))
                    .isInstanceOf(BackendUnavailableException.class)
                    .hasMessageContaining(master)
                    .hasMessageContaining(reason);
        }
    }

    /** Well into its guesses, each executor signs in at the gate and waits for it to open. */
    private static final class Gated extends Overlap {
        private static final long serialVersionUID = 1L;

        private final long driver = ProcessHandle.current().pid();
        private final File gate;
        private int calls;

        Gated(File gate) {
            this.gate = gate;
        }

        @Override
        protected void onCall() {
            long pid = ProcessHandle.current().pid();
            if (pid != driver && ++calls == 30_000) {
                try {
                    Files.createFile(gate.toPath().resolve(Long.toString(pid)));
                    Await.until(() -> new File(gate, "open").exists());
                } catch (Exception e) {
                    throw new IllegalStateException(e);
                }
            }
        }
    }
}
