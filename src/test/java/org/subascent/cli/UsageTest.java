package org.subascent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.subascent.solver.Algorithm;
import org.subascent.solver.BackendKind;
import org.subascent.solver.Options;
import org.subascent.solver.Precision;
import picocli.CommandLine;

class UsageTest {
    private static final String PLAN = "examples/media-plan/problem.json";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --algorithm best | 'best' is not one of auto, ca, ca+, ca++
            --backend cuda | 'cuda' is not one of auto, cpu, opencl
            --gap 2 | gap must be from 0 to below 1
            --gap NaN | 'NaN' is not a number
            --epsilon 0 | epsilon must be
            --time-limit 0 | time limit must be above 0
            --time-limit -1e30 | time limit must be above 0
            --time-limit 5d | '5d' is not a number
            --threads 0 | threads must be
            --threads many | 'many' is not a whole number
            --device -1 | device must be
            --backend cpu --device 0 | does not go with backend cpu
            --backend cpu --precision single | single needs opencl
            --time-limt 5 | did you mean --time-limit
            --json | --json
            --json - --out - | cannot both go to standard output
            """)
    void aBadFlagGetsOneLine(String flags, String message) {
        Run.of((Object[]) ("solve " + PLAN + " " + flags).split(" ")).assertFailed(2, message);
    }

    @Test
    void aMissingOrMisspeltCommandGetsOneLine() {
        Run.of().assertFailed(2, "give a command", "solve");
        Run.of("sovle", PLAN).assertFailed(2, "unknown command 'sovle'");
    }

    @Test
    void everyFlagReachesTheOptions() {
        String flags =
                "--algorithm CA+ --gap 2% --time-limit 1.5 --epsilon 0.05 --backend opencl --device 3 --precision single --threads 7";
        Options options =
                CommandLine.populateCommand(new SolverFlags(), flags.split(" ")).options();
        assertThat(options.algorithm()).isEqualTo(Algorithm.CA_PLUS);
        assertThat(options.gap()).isEqualTo(0.02);
        assertThat(options.timeLimit()).contains(Duration.ofMillis(1500));
        assertThat(options.epsilon()).isEqualTo(0.05);
        assertThat(options.backend()).isEqualTo(BackendKind.OPENCL);
        assertThat(options.device()).hasValue(3);
        assertThat(options.precision()).isEqualTo(Precision.SINGLE);
        assertThat(options.threads()).isEqualTo(7);
    }

    @Test
    void helpHasAnExample() {
        for (Run run : List.of(Run.of("--help"), Run.of("solve", "--help"), Run.of("help", "solve"))) {
            assertThat(run.exitCode()).isZero();
            assertThat(run.out()).contains("subascent solve " + PLAN);
            assertThat(run.err()).isEmpty();
        }
    }

    @Test
    void bashCompletesFlagsAndTheirValues(@TempDir Path folder) throws Exception {
        Path script = Files.writeString(
                folder.resolve("completion.bash"), Run.of("completion").out());
        String completeCa = """
                source "$1"
                COMP_WORDS=(subascent solve --algorithm ca) COMP_CWORD=3 COMP_LINE='subascent solve --algorithm ca'
                _complete_subascent
                printf '%s\\n' "${COMPREPLY[@]}"
                """;
        Run run = Run.await(new ProcessBuilder("bash", "-c", completeCa, "bash", script.toString()).start());
        assertThat(run.out().lines()).containsExactly("ca", "ca+", "ca++");
    }

    @Test
    void onlyABugShowsAStackTrace() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Failures failures =
                new Failures(new Terminal(OutputStream.nullOutputStream(), err, UTF_8, Terminal.NOT_A_TERMINAL));
        assertThat(failures.report(new IllegalStateException(new OutOfMemoryError())))
                .isEqualTo(2);
        assertThat(err.toString(UTF_8)).hasLineCount(1).contains("JAVA_OPTS=-Xmx");
        assertThat(failures.report(new IllegalArgumentException("broken"))).isEqualTo(1);
        assertThat(err.toString(UTF_8)).contains("this is a bug", "broken", "at org.subascent.cli.UsageTest");
    }
}
