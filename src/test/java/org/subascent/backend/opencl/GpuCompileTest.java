package org.subascent.backend.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.subascent.backend.ModelCase;
import org.subascent.testing.RandomProblems;

/** Compiles the GPU layout to NVIDIA's and AMD's assembly, which needs neither GPU. */
class GpuCompileTest {
    private static final Path CLANG = Path.of("/usr/bin/clang-15");
    private static final Path LIBCLC = Path.of("/usr/lib/clc");

    @TempDir
    Path folder;

    static Stream<Arguments> everyProgram() {
        return Stream.of(ModelCase.values())
                .flatMap(model -> Stream.of(Arithmetic.values()).map(each -> Arguments.of(model, each)));
    }

    @ParameterizedTest
    @MethodSource("everyProgram")
    void compilesForNvidiaAndAmd(ModelCase model, Arithmetic arithmetic) throws Exception {
        assumeTrue(Files.exists(CLANG) && Files.exists(LIBCLC), "needs clang-15 and libclc-15");
        KernelSource source =
                KernelSource.of(model.problem(new RandomProblems(1), 3).model(), arithmetic, Layout.TEAMS);
        Files.writeString(folder.resolve("program.cl"), source.text());
        // Apple's GPUs have no doubles at all, not even as constants.
        String options = source.options().replace(" -w", " -Werror")
                + (arithmetic == Arithmetic.SINGLE ? " -Xclang -cl-ext=-cl_khr_fp64" : "");
        Process nvidia = compile(options + " -target nvptx64--nvidiacl", "nvptx64--nvidiacl");
        Process amd = compile(options + " -target amdgcn-mesa-mesa3d -mcpu=gfx906", "gfx906-amdgcn-mesa-mesa3d");
        assertThat(assembly(nvidia, "nvptx64--nvidiacl"))
                .contains(".entry propose_solo", ".entry propose_team", ".entry price_span");
        assertThat(assembly(amd, "gfx906-amdgcn-mesa-mesa3d"))
                .contains("propose_solo:", "propose_team:", "price_span:");
    }

    private Process compile(String options, String library) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(CLANG.toString(), "-x", "cl", "-O1", "-S", "-o", library + ".s"));
        command.addAll(List.of(options.split(" ", -1)));
        command.addAll(List.of(
                "-Xclang",
                "-mlink-builtin-bitcode",
                "-Xclang",
                LIBCLC.resolve(library + ".bc").toString()));
        command.addAll(List.of("-Wno-linker-warnings", "program.cl"));
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
    }

    private String assembly(Process compiler, String library) throws Exception {
        String messages = new String(compiler.getInputStream().readAllBytes(), UTF_8);
        assertThat(compiler.waitFor()).as(messages).isZero();
        return Files.readString(folder.resolve(library + ".s"));
    }
}
