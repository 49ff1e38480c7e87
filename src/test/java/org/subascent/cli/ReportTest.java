package org.subascent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens reports, exactly as they are written, in headless Chromium. */
class ReportTest {
    private static final Path CHROMIUM = Path.of("/usr/bin/chromium");
    private static final List<String> NAMES = List.of(
            "</script><script>console.error('ran')</script>",
            "<img src=x onerror=console.error('ran')>",
            "\"' & <!-- ${x} %s \\",
            "W".repeat(70));

    @TempDir
    Path folder;

    @Test
    void drawsEveryChartWideAndNarrowAndNamesStayText() throws Exception {
        assumeTrue(Files.isExecutable(CHROMIUM), "needs Chromium");
        List<String> rows = new ArrayList<>(List.of("name"));
        NAMES.forEach(name -> rows.add('"' + name.replace("\"", "\"\"") + '"'));
        Path named = Files.write(folder.resolve("names.csv"), rows);
        Map<Path, Integer> charts = new LinkedHashMap<>();
        charts.put(report("solve", named, "--budget", 8, "--default", "curve=log"), 5);
        charts.put(report("sweep", "examples/media-plan", "--min-return", 1.5), 9);
        charts.put(report("solve", "examples/uncertain-curves", "--target", 150_000), 4);
        charts.put(report("solve", "examples/clinics"), 6);
        charts.put(report("sweep", "examples/s-curve", "--to", 0), 7);
        charts.put(report("solve", manyItems(500), "--budget", 900), 13);
        Path periods = Files.write(
                folder.resolve("periods.csv"),
                Stream.concat(Stream.of("period"), rows.stream().skip(1)).toList());
        charts.put(
                report("solve", named, "--periods", periods, "--budget", 8, "--default", "curve=log", "--gap", 0.01),
                9);
        Path large = Files.writeString(folder.resolve("large.csv"), """
                name,curve,height,scale,current
                tv,hill,9e12,1.6e11,123456789012
                search,hill,4.2e12,5.5e10,345678901234
                """);
        charts.put(report("solve", large, "--budget", 5e11), 3);

        List<String> seen = open(charts.keySet());
        charts.forEach((page, count) -> {
            for (int width : new int[] {1200, 718, 360}) {
                assertThat(seen)
                        .contains(page.getFileName() + " at " + width + ": " + count + " of " + count
                                + " drawn, fits, 2 scripts, 0 images");
            }
        });
        assertThat(seen).noneMatch(finding -> finding.startsWith("broken"));
        NAMES.forEach(name -> assertThat(seen).contains("caption " + name));
    }

    @Test
    void staysSmallHoweverManyItemsThereAre() throws IOException {
        String page = Files.readString(report("solve", manyItems(30_000), "--budget", 50_000, "--gap", 0.01));
        assertThat(page).hasSizeLessThan(120_000).contains("The other 29,980 items", "Proven within", "Lift");
    }

    private Path manyItems(int count) throws IOException {
        Stream<String> rows =
                IntStream.range(0, count).mapToObj(i -> "item " + i + ",hill," + (1 + i % 37) + ",2," + i % 3);
        return Files.write(
                folder.resolve("many.csv"),
                Stream.concat(Stream.of("name,curve,height,shape,current"), rows)
                        .toList());
    }

    private Path report(Object... args) throws IOException {
        Path page = Files.createTempFile(folder, "report", ".html");
        Run run = Run.of(
                Stream.concat(Stream.of(args), Stream.of("--report", page)).toArray());
        assertThat(run.exitCode()).as(run.err()).isZero();
        return page;
    }

    /** What the inspecting page says of these, one finding a line. Anything on the console fails the test. */
    private List<String> open(Collection<Path> pages) throws IOException, InterruptedException {
        Path inspector = Files.copy(Path.of("src/test/resources/inspect-reports.html"), folder.resolve("inspect.html"));
        String names = pages.stream().map(page -> page.getFileName().toString()).collect(Collectors.joining(","));
        Path log = folder.resolve("log");
        Path dom = folder.resolve("dom");
        Process chromium = new ProcessBuilder(
                        CHROMIUM.toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--allow-file-access-from-files",
                        "--enable-logging=stderr",
                        "--virtual-time-budget=5000",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "--dump-dom",
                        inspector.toUri() + "#" + names)
                .redirectError(log.toFile())
                .redirectOutput(dom.toFile())
                .start();
        try {
            assertThat(chromium.waitFor(3, TimeUnit.MINUTES))
                    .as("Chromium ended")
                    .isTrue();
        } finally {
            chromium.destroy();
        }
        // The inspector's own line shows that the console is being heard.
        assertThat(Files.readAllLines(log))
                .filteredOn(line -> line.contains(":CONSOLE"))
                .singleElement()
                .asString()
                .contains("inspected");
        Matcher findings = Pattern.compile("<pre>(.*)</pre>").matcher(Files.readString(dom));
        assertThat(findings.find()).isTrue();
        return URLDecoder.decode(findings.group(1), UTF_8).lines().toList();
    }
}
