package org.subascent.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    private static final Content NEW = out -> out.write("new".getBytes(UTF_8));

    @TempDir
    Path folder;

    @Test
    void checkingLeavesNothingBehind() {
        OutputFile.at(folder.resolve("plan.csv"));
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aWriteThatFailsHalfwayKeepsTheOldFile() throws IOException {
        Path path = Files.writeString(folder.resolve("plan.csv"), "old");
        Content failing = out -> {
            out.write(new byte[1 << 20]);
            throw new IOException("No space left on device");
        };
        assertThatThrownBy(() -> OutputFile.at(path).write(failing))
                .isInstanceOf(OutputException.class)
                .hasMessage("cannot write " + path + ": No space left on device");
        assertThat(path).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("plan.csv");
    }

    @Test
    void replacingKeepsPermissionsAndLinks() throws IOException {
        Path real = Files.writeString(folder.resolve("real.csv"), "old");
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("latest.csv"), real.getFileName());
        OutputFile.at(link).write(NEW);
        assertThat(link).isSymbolicLink();
        assertThat(real).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-------");
    }

    @Test
    void aPipeIsWrittenInPlace() throws Exception {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        Process reader = new ProcessBuilder("cat", pipe.toString()).start();
        try {
            OutputFile.at(pipe).write(NEW);
            assertThat(Files.isRegularFile(pipe)).isFalse();
            assertThat(reader.getInputStream()).hasContent("new");
        } finally {
            reader.destroy();
        }
    }

    @Test
    void anInputIsRecognizedUnderAnyName() throws IOException {
        Path input = Files.writeString(folder.resolve("items.csv"), "name");
        List<Path> aliases = List.of(
                folder.resolve("./items.csv"),
                Files.createSymbolicLink(folder.resolve("soft.csv"), input),
                Files.createLink(folder.resolve("hard.csv"), input));
        for (Path alias : aliases) {
            assertThatThrownBy(() -> OutputFile.at(alias).requireNotAmong(List.of(input)))
                    .hasMessageContaining("it is an input");
        }
    }

    @Test
    void unwritablePathsAreRefusedWithTheReason() throws IOException {
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        assertThatThrownBy(() -> OutputFile.at(folder)).hasMessageContaining("it is a folder");
        assertThatThrownBy(() -> OutputFile.at(folder.resolve("none/plan.csv"))).hasMessageContaining("no folder");
        assertThatThrownBy(() -> OutputFile.at(loop)).hasMessageContaining("loop");
        assertThatThrownBy(() -> OutputFile.at(folder.resolve("n".repeat(300)))).isInstanceOf(OutputException.class);
    }
}
