package org.subascent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One command, run in this JVM, and what it printed. */
record Run(int exitCode, String out, String err) {
    static Run of(Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode = Main.run(
                new Terminal(out, err, UTF_8, Terminal.NOT_A_TERMINAL),
                strings(args).toArray(String[]::new));
        return new Run(exitCode, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** The words that start the command line in a JVM of its own. */
    static List<String> inNewJvm(List<String> javaFlags, Object... args) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(javaFlags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(strings(args));
        return command;
    }

    /** Waits for a process that prints little on standard error. */
    static Run await(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, err);
    }

    /** Standard output as JSON, once the run is known to have succeeded. */
    FlatJson json() {
        assertThat(exitCode).as(err).isZero();
        return FlatJson.parse(out);
    }

    /** The run failed with this code and one line, and printed no result. */
    void assertFailed(int code, String... fragments) {
        assertThat(err).startsWith("error: ").hasLineCount(1).contains(fragments);
        assertThat(out).isEmpty();
        assertThat(exitCode).isEqualTo(code);
    }

    private static List<String> strings(Object... args) {
        return Arrays.stream(args).map(Object::toString).toList();
    }
}
