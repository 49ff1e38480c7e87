package org.subascent.io.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Limits;

/** Oversized input is refused with a message, even by a JVM with little memory. */
class LimitsTest {
    private static final String SMALL_HEAP = "-Xmx48m";

    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path root) {
        folder = new Folder(root);
    }

    @Test
    void refusesEachKindOfOversizedFileInASmallHeap() throws Exception {
        String rows = IntStream.range(0, 20_000).mapToObj(i -> "n" + i + ",1\n").collect(Collectors.joining());
        String endless = "x".repeat(3 * Limits.LINE_CHARS);
        folder.with("first.csv", endless)
                .with("late.csv", "name,max\n" + rows + endless)
                .with("late.txt", ("name,max\n" + rows).replace(',', ' ') + endless)
                .with("wide.csv", "name,max\na" + ",".repeat(Limits.COLUMNS))
                .with("deep.json", "{\"defaults\":".repeat(100_000))
                .with("long.json", "{\"items\": \"" + endless + "\"}");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.path("packed.gz")))) {
            out.write(("name,max\n" + rows).getBytes(UTF_8));
            writeBlankLines(out);
        }
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(folder.path("packed.xlsx")))) {
            out.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            writeBlankLines(out);
        }
        assertThat(loadInChild(
                        SMALL_HEAP,
                        "first.csv",
                        "late.csv",
                        "late.txt",
                        "wide.csv",
                        "deep.json",
                        "long.json",
                        "packed.gz",
                        "packed.xlsx"))
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("first.csv, line 1: is longer than the limit"),
                        line -> assertThat(line).startsWith("late.csv, line 20002: is longer than the limit"),
                        line -> assertThat(line).startsWith("late.txt, line 20002: is longer than the limit"),
                        line -> assertThat(line).startsWith("wide.csv, line 2: has more than the limit of 16,384"),
                        line -> assertThat(line).startsWith("deep.json: too large"),
                        line -> assertThat(line).startsWith("long.json: too large"),
                        line -> assertThat(line).contains("packed.gz", "unpacks to more than the limit"),
                        line -> assertThat(line).contains("packed.xlsx", "unpacks to more than the limit"));
    }

    @Test
    void refusesTooManyFeatures() {
        folder.with("f.csv", "7,".repeat(Limits.FEATURES) + "7");
        assertThat(folder.fault("model=logdet", "features=f.csv")).contains("has 4,097 features");
    }

    @Test
    void aProblemTooLargeForMemoryNamesASizeThatIsEnough() throws Exception {
        folder.with(
                "big.csv",
                "name,max\n"
                        + IntStream.range(0, 800_000)
                                .mapToObj(i -> "n" + i + ",1\n")
                                .collect(Collectors.joining()));
        String message = String.join("\n", loadInChild(SMALL_HEAP, "big.csv"));
        Matcher advice = Pattern.compile("the problem needs about \\d+ MB of memory.*(-Xmx\\d+m)")
                .matcher(message);
        assertThat(advice.matches()).as(message).isTrue();
        assertThat(loadInChild(advice.group(1), "big.csv")).containsExactly("800,000 items");
    }

    private static void writeBlankLines(OutputStream out) throws IOException {
        byte[] blank = (" ".repeat(4095) + "\n").getBytes(UTF_8);
        for (long written = 0; written <= Limits.FREELY_UNPACKED_BYTES; written += blank.length) {
            out.write(blank);
        }
    }

    private List<String> loadInChild(String heap, String... files) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String[] command = {java, heap, "-cp", System.getProperty("java.class.path"), Child.class.getName()};
        Process child = new ProcessBuilder(Folder.and(command, files))
                .directory(folder.path(".").toFile())
                .redirectErrorStream(true)
                .start();
        List<String> lines =
                new String(child.getInputStream().readAllBytes(), UTF_8).lines().toList();
        assertThat(child.waitFor()).as("%s", lines).isZero();
        return lines.stream().filter(line -> !line.startsWith("Picked up")).toList();
    }

    static final class Child {
        private Child() {}

        public static void main(String[] files) {
            for (String file : files) {
                try {
                    System.out.println(ProblemLoader.load(file, new Settings(), warning -> {})
                            .summary());
                } catch (InputException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }
}
