package org.subascent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show: signals, the heap limit, the locale and standard input. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcessTest {
    @TempDir
    Path folder;

    @Test
    void ctrlCWritesTheBestPlanSoFarAndClearsTheBar() throws Exception {
        Path result = folder.resolve("result.json");
        // Java leaves SIGINT alone if it was ignored at start, as it is in a shell's background job.
        List<String> command = new ArrayList<>(List.of("perl", "-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV"));
        command.addAll(Run.inNewJvm(
                List.of("-Dsubascent.terminal.columns=100"),
                "solve",
                steepCurves(400),
                "--budget",
                37.3,
                "--algorithm",
                "ca++",
                "--epsilon",
                0.01,
                "--gap",
                0,
                "--json",
                result));
        Process process = new ProcessBuilder(command).start();
        try {
            awaitError(
                    process,
                    Pattern.compile(
                            "guesses to try.*guesses +\\d+% \\[.*\\(\\d+:\\d\\d:\\d\\d / \\d+:\\d\\d:\\d\\d\\)",
                            Pattern.DOTALL));
            assertThat(new ProcessBuilder("sh", "-c", "kill -INT " + process.pid())
                            .start()
                            .waitFor())
                    .isZero();
            Run run = Run.await(process);
            assertThat(run.exitCode()).isEqualTo(130);
            assertThat(run.out()).containsPattern("status +interrupted");
            assertThat(run.err()).endsWith("\r" + " ".repeat(99) + "\r");
        } finally {
            process.destroyForcibly();
        }
        FlatJson json = FlatJson.parse(Files.readString(result));
        assertThat(json.string("/status")).isEqualTo("interrupted");
        assertThat(json.number("/value")).isPositive().isLessThanOrEqualTo(json.number("/upperBound"));
        assertThat(json.number("/spent")).isLessThanOrEqualTo(37.3 * (1 + 1e-12));
    }

    @Test
    void aProblemTooLargeForTheHeapGetsASizeToTry() throws Exception {
        List<String> command = Run.inNewJvm(List.of("-Xmx24m"), "solve", steepCurves(400_000), "--budget", 10);
        Run.await(new ProcessBuilder(command).start()).assertFailed(2, "memory", "-Xmx");
    }

    @Test
    void namesAndNumbersComeOutTheSameInAnyLocale() throws Exception {
        Path items = Files.writeString(folder.resolve("items.csv"), "name\ntélé テレビ\n");
        ProcessBuilder builder =
                new ProcessBuilder(Run.inNewJvm(List.of("-Duser.language=de"), "solve", items, "--budget", "1234.5"));
        builder.environment().put("LC_ALL", "C");
        assertThat(Run.await(builder.start()).out()).containsPattern("télé テレビ +1,234\\.5");
    }

    @Test
    void theFileOnStandardInputIsNeverOverwritten() throws Exception {
        Path items = Files.writeString(folder.resolve("items.csv"), "name\ntv\n");
        ProcessBuilder builder =
                new ProcessBuilder(Run.inNewJvm(List.of(), "solve", "-", "--budget", 1, "--out", items));
        Run.await(builder.redirectInput(items.toFile()).start()).assertFailed(2, "it is an input");
        assertThat(items).hasContent("name\ntv\n");
    }

    private Path steepCurves(int count) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder table = new StringBuilder("name,curve,height,scale,shape\n");
        for (int i = 0; i < count; i++) {
            double scale = random.nextDouble(1, 9);
            table.append("item" + i + ",hill," + scale * random.nextDouble(1, 1.01) + "," + scale + ",12\n");
        }
        return Files.writeString(folder.resolve("items.csv"), table);
    }

    private static void awaitError(Process process, Pattern pattern) throws IOException {
        StringBuilder seen = new StringBuilder();
        for (int c = 0; c != '\r' || !pattern.matcher(seen).find(); ) {
            c = process.getErrorStream().read();
            assertThat(c).as("the process ended after: %s", seen).isNotNegative();
            seen.append((char) c);
        }
    }
}
