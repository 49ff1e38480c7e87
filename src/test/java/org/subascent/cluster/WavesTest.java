package org.subascent.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.subascent.guess.GuessRanges;
import org.subascent.guess.Guesses;
import org.subascent.guess.Numbering;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.solver.Algorithm;
import org.subascent.solver.Cluster;
import org.subascent.solver.Options;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;
import org.subascent.testing.Overlap;
import org.subascent.testing.RandomProblems;

/** The driver's and the executors' parts, with a stand-in for Spark that is as unruly as the interface allows. */
class WavesTest {
    @Test
    void anyOrderAndAnyCutsGiveTheAnswerOfOneMachine() {
        int improved = 0;
        for (int seed = 0; seed < 42; seed++) {
            Problem problem = new RandomProblems(seed).problem(RandomProblems.MODELS.get(seed % 7), 7);
            double gap = new double[] {0, 1e-3, 2e-2}[seed % 3];
            Options options = Options.builder()
                    .algorithm(Algorithm.CA_PLUS_PLUS)
                    .epsilon(0.2)
                    .gap(gap)
                    .build();
            Result alone = Solver.solve(problem, options);
            Unruly cluster = new Unruly(seed);
            Result spread =
                    Solver.solve(problem, options.toBuilder().cluster(cluster).build());

            assertThat(spread.allocation()).as("seed %d", seed).isEqualTo(alone.allocation());
            assertThat(spread.upperBound()).isEqualTo(alone.upperBound());
            assertThat(spread.status()).isEqualTo(alone.status());
            assertThat(cluster.closed).isTrue();
            improved += cluster.passedOnAWinner ? 1 : 0;
        }
        assertThat(improved)
                .as("solves in which a wave carried a guess's value")
                .isGreaterThan(10);
    }

    @Test
    void everyGuessIsRunOnce() {
        Unruly cluster = new Unruly(1);
        Solver.solve(new Overlap().problem(), Overlap.options().cluster(cluster).build());
        assertThat(cluster.finished.ranges()).containsExactly(new GuessRanges.Range(0, new Numbering(6, 6).count()));
        assertThat(cluster.runs).isEqualTo(cluster.finished.size());
    }

    @Test
    void aSolveThatNeedsNoGuessSaysThatTheClusterRanNone() {
        Problem linear = Problem.of(Items.numbered(3).height(1, 2, 3).build(), Model.sum(), 1);
        Result result = Solver.solve(
                linear, Overlap.options().gap(1e-4).cluster(new Unruly(1)).build());
        assertThat(result.device()).doesNotContain("stand-in");
        assertThat(result.backendReason()).contains("no guess was run on a stand-in");
    }

    /** Runs any queued task on any of three executors, and often only a part of it. */
    private static final class Unruly implements Cluster, Dispatcher.Session {
        final SplittableRandom random;
        final List<Job.Runner> executors = new ArrayList<>();
        final List<Task> queue = new ArrayList<>();
        final GuessRanges finished = new GuessRanges();
        long runs;
        boolean passedOnAWinner;
        boolean closed;

        Unruly(long seed) {
            random = new SplittableRandom(seed);
        }

        @Override
        public Session open(Problem problem) {
            return this;
        }

        @Override
        public String name() {
            return "a stand-in";
        }

        @Override
        public boolean awaitConnection() {
            return random.nextBoolean();
        }

        @Override
        public void broadcast(Job job) {
            Stream.generate(job::open).limit(3).forEach(executors::add);
        }

        @Override
        public int slots() {
            return random.nextInt(1, 6);
        }

        @Override
        public void submit(List<Task> wave) {
            passedOnAWinner |= wave.get(0).bestGuess() != Guesses.NO_GUESS;
            queue.addAll(wave);
        }

        @Override
        public Optional<Outcome> awaitOutcome() {
            Task task = queue.remove(random.nextInt(queue.size()));
            long cut = random.nextLong(task.from(), task.to()) + 1;
            Outcome part = executors
                    .get(random.nextInt(executors.size()))
                    .run(new Task(task.from(), cut, task.bestGuess(), task.bestValue()));
            finished.add(task.from(), part.reached());
            runs += part.reached() - task.from();
            long nanos = random.nextLong(1, Task.MOST_NANOS);
            return Optional.of(new Outcome(task, part.reached(), part.best(), part.evaluations(), nanos, part.site()));
        }

        @Override
        public void close() {
            executors.forEach(Job.Runner::close);
            closed = true;
        }
    }
}
