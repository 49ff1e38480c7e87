package org.subascent.backend.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.subascent.backend.ModelCase;
import org.subascent.problem.Model;
import org.subascent.testing.ExtraDrivers;
import org.subascent.testing.Matrix;
import org.subascent.testing.RandomPeriods;
import org.subascent.testing.RandomProblems;

/** Compiles the GPU layout for NVIDIA, AMD and Intel, which needs none of their GPUs. */
@Tag(Matrix.DRIVERS)
class GpuCompileTest {
    private static final Path CLANG = Path.of("/usr/bin/clang-15");
    private static final Path LIBCLC = Path.of("/usr/lib/clc");

    /** A kernel's name and its vector registers and the bytes that it spills, in AMD's assembly. */
    private static final Pattern REGISTERS = Pattern.compile(
            "(?s)\\.size\\s+(\\w+_(?:solo|team|span|flat|paths|links|hubs)),.*?; NumVgprs: (\\d+).*?; ScratchSize: (\\d+)");

    // Registers in single precision, a little above what the kernels take. The fewer, the more waves hide a fetch.
    private static final int MOST_FOR_LINK_PASSES = 64;
    private static final int MOST_FOR_OTHERS = 96;

    @TempDir
    Path folder;

    private static Named<Model> named(ModelCase model) {
        return Named.of(model.name(), model.problem(new RandomProblems(1), 3).model());
    }

    private static Stream<Named<Model>> everyModel() {
        return Stream.concat(
                Stream.of(ModelCase.values()).map(GpuCompileTest::named),
                Stream.of(Named.of(
                        "PERIODS", RandomPeriods.problem(1, 4, 3, false).model())));
    }

    static Stream<Arguments> everyProgram() {
        return everyModel().flatMap(model -> Stream.of(Arithmetic.values()).map(each -> Arguments.of(model, each)));
    }

    @ParameterizedTest
    @MethodSource("everyProgram")
    void compilesForNvidiaAndAmd(Model model, Arithmetic arithmetic) throws Exception {
        assumeTrue(Files.exists(CLANG) && Files.exists(LIBCLC), "needs clang-15 and libclc-15");
        KernelSource source = write(model, arithmetic);
        // Apple's GPUs have no doubles at all, not even as constants.
        String options = source.options().replace(" -w", " -Werror")
                + (arithmetic == Arithmetic.SINGLE ? " -Xclang -cl-ext=-cl_khr_fp64" : "");
        Process nvidia = compile(options + " -target nvptx64--nvidiacl", "nvptx64--nvidiacl");
        Process amd = compile(options + " -target amdgcn-mesa-mesa3d -mcpu=gfx906", "gfx906-amdgcn-mesa-mesa3d");
        List<String> kernels = model.periods().isPresent()
                ? List.of("best_paths")
                : List.of("propose_solo", "propose_team", "price_span");
        assertThat(assembly(nvidia, "nvptx64--nvidiacl"))
                .contains(kernels.stream().map(".entry "::concat).toList());
        Map<String, Integer> registers = new TreeMap<>();
        Matcher kernel = REGISTERS.matcher(assembly(amd, "gfx906-amdgcn-mesa-mesa3d"));
        while (kernel.find()) {
            registers.put(kernel.group(1), Integer.valueOf(kernel.group(2)));
            if (arithmetic == Arithmetic.SINGLE) {
                assertThat(kernel.group(3))
                        .as("the bytes that %s spills", kernel.group(1))
                        .isEqualTo("0");
            }
        }
        assertThat(registers.keySet()).containsAll(kernels);
        if (arithmetic == Arithmetic.SINGLE) {
            registers.forEach((name, count) -> assertThat(count)
                    .as(name)
                    .isLessThanOrEqualTo(name.endsWith("_links") ? MOST_FOR_LINK_PASSES : MOST_FOR_OTHERS));
        }
    }

    static Stream<Named<Model>> modelsWithAProof() {
        return Stream.of(ModelCase.COVERAGE, ModelCase.QUADRATIC, ModelCase.LOGDET)
                .map(GpuCompileTest::named);
    }

    @ParameterizedTest
    @MethodSource("modelsWithAProof")
    void theProgramThatOnlyProvesCompilesForAmd(Model model) throws Exception {
        assumeTrue(Files.exists(CLANG) && Files.exists(LIBCLC), "needs clang-15 and libclc-15");
        KernelSource source = KernelSource.ofProof(model, Layout.TEAMS);
        Files.writeString(folder.resolve("program.cl"), source.text());
        Process amd =
                compile(source.options() + " -target amdgcn-mesa-mesa3d -mcpu=gfx906", "gfx906-amdgcn-mesa-mesa3d");
        assertThat(assembly(amd, "gfx906-amdgcn-mesa-mesa3d"))
                .contains("prove_team")
                .doesNotContain("propose");
    }

    /** Most of Intel's GPUs have no doubles, and those compile slowly, so one model stands for all there. */
    static Stream<Arguments> programsForIntel() {
        return Stream.concat(
                everyModel().map(model -> Arguments.of(model, Arithmetic.SINGLE)),
                Stream.of(Arguments.of(named(ModelCase.COVERAGE), Arithmetic.DOUBLE)));
    }

    @ParameterizedTest
    @MethodSource("programsForIntel")
    void compilesForIntel(Model model, Arithmetic arithmetic) throws Exception {
        String ocloc = ExtraDrivers.ocloc().toString();
        String options = write(model, arithmetic).options();
        String gpu = arithmetic == Arithmetic.SINGLE ? "tgllp" : "skl";
        ProcessBuilder builder = new ProcessBuilder(
                        ocloc,
                        "compile",
                        "-file",
                        "program.cl",
                        "-device",
                        gpu,
                        "-options",
                        options,
                        "-output_no_suffix")
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().put("LD_LIBRARY_PATH", ExtraDrivers.LIBRARIES.toString());
        String messages = messages(builder.start());
        assertThat(messages).contains("Build succeeded");
        if (arithmetic == Arithmetic.SINGLE) {
            assertThat(messages).doesNotContain("spilled");
        }
    }

    private KernelSource write(Model model, Arithmetic arithmetic) throws IOException {
        KernelSource source = KernelSource.of(model, arithmetic, Layout.TEAMS);
        Files.writeString(folder.resolve("program.cl"), source.text());
        return source;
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
        messages(compiler);
        return Files.readString(folder.resolve(library + ".s"));
    }

    private static String messages(Process compiler) throws Exception {
        String messages = new String(compiler.getInputStream().readAllBytes(), UTF_8);
        assertThat(compiler.waitFor()).as(messages).isZero();
        return messages;
    }
}
