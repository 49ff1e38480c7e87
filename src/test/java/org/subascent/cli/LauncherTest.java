package org.subascent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The two shell scripts, with stand-ins for Maven and Java. .ci/check-release runs them with the real ones. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LauncherTest {
    private static final String MAVEN = """
            #!/bin/sh
            echo build >>"$BUILDS"
            echo "[INFO] chatter"
            [ ! -f src/main/broken ] || { echo "[ERROR] does not compile"; exit 1; }
            for word; do case $word in -Dbuild.folder=*) work=${word#*=} ;; esac; done
            sleep "${BUILD_SECONDS:-0}"
            mkdir -p "$work/home/lib" && echo jar >"$work/subascent-1.jar"
            """;
    private static final String JAVA = """
            #!/bin/sh
            printf '%s\\n' "$PWD" "$@"
            exit "${JAVA_EXIT:-0}"
            """;

    @TempDir
    Path folder;

    Path checkout;
    Path launcher;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = folder.resolve("my checkout");
        launcher = script(checkout.resolve("subascent"), Files.readString(Path.of("subascent")));
        script(checkout.resolve("src/dist/bin/subascent"), Files.readString(Path.of("src/dist/bin/subascent")));
        script(folder.resolve("jdk/bin/mvn"), MAVEN);
        script(folder.resolve("jdk/bin/java"), JAVA);
        Files.createDirectories(checkout.resolve("examples"));
        Files.writeString(Files.createDirectories(checkout.resolve("src/main")).resolve("A.java"), "a");
    }

    @Test
    void buildsOnFirstUseAndAfterEachChangeOnly() throws Exception {
        assertThat(run().out()).doesNotContain("chatter");
        assertThat(run().err()).isEmpty();
        assertThat(builds()).isEqualTo(1);
        Files.writeString(checkout.resolve("src/main/A.java"), "b");
        run();
        assertThat(builds()).isEqualTo(2);
        Files.delete(checkout.resolve("src/main/A.java"));
        run();
        assertThat(builds()).isEqualTo(3);
    }

    @Test
    void passesArgumentsFolderAndExitCodeThroughLinks() throws Exception {
        Files.createSymbolicLink(folder.resolve("first"), Path.of("my checkout/subascent"));
        launcher = Files.createSymbolicLink(folder.resolve("jdk/second"), Path.of("../first"));
        Run run = Run.await(start(Map.of("JAVA_EXIT", "3"), "solve", "two words", "*", ""));
        assertThat(run.exitCode()).isEqualTo(3);
        assertThat(run.out().lines())
                .startsWith(folder.toRealPath().toString())
                .endsWith("org.subascent.cli.Main", "solve", "two words", "*", "");
    }

    @Test
    void runsThatStartTogetherShareOneBuild() throws Exception {
        Map<String, String> slow = Map.of("BUILD_SECONDS", "1");
        for (Process process : List.of(start(slow), start(slow), start(slow))) {
            assertThat(Run.await(process).out()).contains("org.subascent.cli.Main");
        }
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void theLockOfAKilledBuildIsTakenOver() throws Exception {
        Process ended = new ProcessBuilder("true").start();
        ended.waitFor();
        Path lock = Files.createDirectories(checkout.resolve(".launcher")).resolve("lock");
        Files.writeString(lock, ended.pid() + "\n");
        assertThat(run().exitCode()).isZero();
    }

    @Test
    void aLockWithoutAnOwnerIsTakenOver() throws Exception {
        Files.createFile(Files.createDirectories(checkout.resolve(".launcher")).resolve("lock"));
        assertThat(run().exitCode()).isZero();
    }

    @Test
    void aLockThatCannotBeMadeGetsOneLine() throws Exception {
        Files.createDirectories(checkout.resolve(".launcher/lock"));
        run().assertFailed(1, "lock cannot be written");
    }

    @Test
    void buildsWhereThereAreNoLinks() throws Exception {
        script(folder.resolve("jdk/bin/ln"), "#!/bin/sh\nexit 1\n");
        assertThat(run().out()).contains("org.subascent.cli.Main");
    }

    @Test
    void theCacheIsTheUsersUnlessThatCannotBeWritten() throws Exception {
        script(folder.resolve("jdk/bin/java"), "#!/bin/sh\necho \"${SUBASCENT_CACHE:-the usual}\"\n");
        assertThat(Run.await(start(Map.of("HOME", folder.toString()))).out()).isEqualTo("the usual\n");
        assertThat(folder.resolve(".cache/subascent")).isDirectory();
        assertThat(Run.await(start(Map.of("HOME", launcher.toString()))).out()).contains(".launcher/build-");
    }

    @Test
    void aBuildLeavesFewArchivesOfClassesAndAllElseInTheCache() throws Exception {
        Path cache = Files.createDirectories(folder.resolve("cache"));
        Path other = Files.createFile(cache.resolve("other"));
        for (int k = 0; k < 9; k++) {
            Files.createFile(cache.resolve("classes-" + k + ".jsa"));
        }
        Run.await(start(Map.of("SUBASCENT_CACHE", cache.toString())));
        try (Stream<Path> files = Files.list(cache)) {
            assertThat(files).hasSize(6).contains(other);
        }
    }

    @Test
    void aFailedBuildShowsWhyAndNeverRunsTheOldOne() throws Exception {
        run();
        Files.createFile(checkout.resolve("src/main/broken"));
        Run run = run();
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("does not compile");
    }

    @Test
    void theUsersJavaOptionsWin() throws Exception {
        assertThat(run().out()).contains("-XX:+UseParallelGC");
        assertThat(Run.await(start(Map.of("JAVA_OPTS", "-XX:MaxRAMPercentage=10 -XX:+UseG1GC")))
                        .out())
                .containsSubsequence("-XX:MaxRAMPercentage=75\n", "-XX:MaxRAMPercentage=10\n-XX:+UseG1GC\n")
                .doesNotContain("ParallelGC");
    }

    @Test
    void aWrongJavaHomeGetsOneLine() throws Exception {
        run();
        Run.await(start(Map.of("JAVA_HOME", folder.resolve("absent").toString())))
                .assertFailed(1, "JAVA_HOME");
    }

    private Run run() throws Exception {
        return Run.await(start(Map.of()));
    }

    private Process start(Map<String, String> variables, String... args) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(Stream.of(launcher.toString()), Stream.of(args)).toList());
        builder.environment().clear();
        builder.environment().put("PATH", folder.resolve("jdk/bin") + ":" + System.getenv("PATH"));
        builder.environment().put("BUILDS", folder.resolve("builds").toString());
        builder.environment().putAll(variables);
        return builder.directory(folder.toFile()).start();
    }

    private int builds() throws IOException {
        return Files.readAllLines(folder.resolve("builds")).size();
    }

    private static Path script(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
        return file;
    }
}
