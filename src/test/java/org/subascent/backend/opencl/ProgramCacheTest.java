package org.subascent.backend.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.subascent.testing.TestDevices;

class ProgramCacheTest {
    private static final byte[] BINARY = "binary".getBytes(UTF_8);

    @TempDir
    Path folder;

    private Path onlyFile() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> all = files.toList();
            assertThat(all).hasSize(1);
            return all.get(0);
        }
    }

    @Test
    void aBinaryIsFoundUnderItsKeyAlone() {
        ProgramCache cache = new ProgramCache(folder);
        assertThat(cache.store("key", () -> BINARY)).isTrue();
        assertThat(cache.load("key")).contains(BINARY);
        assertThat(cache.load("other key")).isEmpty();
    }

    @Test
    void aFileThatIsCutShortOrChangedAnywhereIsPassedOver() throws IOException {
        ProgramCache cache = new ProgramCache(folder);
        cache.store("key", () -> BINARY);
        Path file = onlyFile();
        byte[] good = Files.readAllBytes(file);
        for (int at = 0; at < good.length; at++) {
            byte[] changed = good.clone();
            changed[at]++;
            for (byte[] bad : List.of(changed, Arrays.copyOf(good, at))) {
                Files.write(file, bad);
                assertThat(cache.load("key")).isEmpty();
            }
        }
    }

    @Test
    void aFolderThatCannotBeMadeIsNoError() throws IOException {
        ProgramCache cache =
                new ProgramCache(Files.createFile(folder.resolve("file")).resolve("cache"));
        assertThat(cache.store("key", () -> BINARY)).isFalse();
        assertThat(cache.load("key")).isEmpty();
    }

    @Test
    void aCachedProgramRunsWithoutBeingCompiledAndOneThatTheDriverRefusesIsReplaced() throws IOException {
        Device device = TestDevices.required();
        ProgramCache cache = new ProgramCache(folder);
        KernelSource seven = new KernelSource("kernel void answer(global int *out) { *out = 7; }", "");
        KernelSource eight = new KernelSource(seven.text().replace('7', '8'), "");
        assertThat(answer(device, seven, cache)).isEqualTo(7);
        byte[] binaryOfSeven = cache.load(Program.key(device, seven)).orElseThrow();

        cache.store(Program.key(device, eight), () -> binaryOfSeven);
        assertThat(answer(device, eight, cache)).isEqualTo(7);

        cache.store(Program.key(device, eight), () -> new byte[256]);
        assertThat(answer(device, eight, cache)).isEqualTo(8);
        assertThat(cache.load(Program.key(device, eight)).orElseThrow()).isNotEqualTo(new byte[256]);
    }

    private static int answer(Device device, KernelSource source, ProgramCache cache) {
        try (Session session = new Session(device, Arithmetic.SINGLE)) {
            Program program = SignalGuard.around(() -> new Program(session.open(), source, cache));
            DeviceArray out = new DeviceArray(session, 1, Integer.BYTES);
            Kernel kernel = program.kernel("answer");
            kernel.set(0, out);
            kernel.launch(1, 1);
            return out.readInts()[0];
        }
    }
}
