package org.subascent.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;

/** Waits for what another process does. The test's own timeout is the limit. */
public final class Await {
    private Await() {}

    public static void until(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            Thread.sleep(50);
        }
    }

    /** Waits until a running process has saved more than this many guesses as finished, and returns how many. */
    public static long savedPast(long guesses, Path checkpoint, Process process) throws Exception {
        until(() -> {
            assertThat(process.isAlive()).as("the process is running").isTrue();
            return Files.exists(checkpoint) && finishedIn(checkpoint) > guesses;
        });
        return finishedIn(checkpoint);
    }

    public static long finishedIn(Path checkpoint) throws IOException {
        return Files.readAllLines(checkpoint).stream()
                .filter(line -> line.startsWith("finished"))
                .flatMap(line -> Arrays.stream(line.split(" ")).skip(1))
                .map(range -> range.split("\\.\\."))
                .mapToLong(ends -> Long.parseLong(ends[1]) - Long.parseLong(ends[0]))
                .sum();
    }
}
