package org.subascent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveCommandTest {
    // Straight lines, so the best plan can be worked out by hand: 10 of radio, then 20 of tv, for a value of 110.
    private static final String ITEMS = "name,height,cost,max\nradio,5,1,10\ntv,3,2,100\nprint,1,4,100\n";

    @TempDir
    Path folder;

    Path items;

    @BeforeEach
    void writeItems() throws IOException {
        items = Files.writeString(folder.resolve("items.csv"), ITEMS);
    }

    @Test
    void theTableHasTheLargestSpendFirstAndThenTheProof() {
        Run run = Run.of("solve", items, "--budget", 50);
        assertThat(run.exitCode()).isZero();
        assertThat(run.err()).isEmpty();
        assertThat(run.out().replaceAll(" +", " ").replaceAll("\\.0+\\b", ""))
                .containsSubsequence(
                        "item x spend share",
                        "tv 20 40 80%",
                        "radio 10 10 20%",
                        "print 0 0 0%",
                        "value 110\n",
                        "upper bound 110",
                        "gap ",
                        "spent 50 of 50",
                        "marginal value 1.5 ",
                        "status optimal",
                        "guarantee ",
                        "back end cpu",
                        "time ");
    }

    @Test
    void aLongTableIsCutShortAndStillAddsUp() throws IOException {
        String rows = IntStream.rangeClosed(1, 100)
                .mapToObj(i -> "item" + i + "," + (i <= 30 ? 1 : 0) + "," + i + "\n")
                .collect(Collectors.joining());
        Files.writeString(items, "name,height,max\n" + rows);
        Run run = Run.of("solve", items, "--budget", 465);
        assertThat(run.out().replaceAll(" +", " ").replaceAll("\\.0+\\b", ""))
                .containsSubsequence("item30 30", "item11 11", "(10 more) 55", "Nothing goes to 70 of the 100 items")
                .doesNotContain("item10 ");
    }

    @Test
    void jsonAndCsvListEveryItemInInputOrder() throws IOException {
        Path csv = folder.resolve("plan.csv");
        FlatJson json = Run.of("solve", items, "--budget", 50, "--json", "-", "--out", csv)
                .json();
        assertThat(json.number("/value")).isCloseTo(110, within(1e-9));
        assertThat(json.number("/upperBound")).isBetween(110.0, 110.02);
        assertThat(json.number("/allocation/1/x")).isCloseTo(20, within(1e-9));
        assertThat(json.number("/allocation/1/spend")).isCloseTo(40, within(1e-9));
        List<String> rows = Files.readAllLines(csv);
        assertThat(rows).hasSize(4).first().asString().startsWith("name,x,spend");
        for (int i = 0; i < 3; i++) {
            String[] cells = rows.get(i + 1).split(",", -1);
            assertThat(cells[0])
                    .isEqualTo(json.string("/allocation/" + i + "/name"))
                    .isEqualTo(List.of("radio", "tv", "print").get(i));
            assertThat(Double.parseDouble(cells[1])).isEqualTo(json.number("/allocation/" + i + "/x"));
        }
    }

    @Test
    void theResultKeepsEveryKeyOfVersion1() throws IOException {
        FlatJson sample = FlatJson.parse(Files.readString(Path.of("src/test/resources/formats/result-v1.json")));
        // Too much budget and an unknown column, so that there is a note and a warning.
        Files.writeString(items, "name,max,owner\nradio,10,sales\ntv,20,brand\n");
        FlatJson today = Run.of("solve", items, "--budget", 50, "--json", "-").json();
        assertThat(today.values()).containsKeys(sample.values().keySet().toArray(String[]::new));
        sample.values()
                .forEach((key, value) ->
                        assertThat(today.values().get(key)).as(key).hasSameClassAs(value));
        for (String key : List.of(
                "/version",
                "/status",
                "/value",
                "/spent",
                "/model",
                "/algorithm",
                "/backend",
                "/precision",
                "/allocation/1/x")) {
            assertThat(today.values().get(key))
                    .as(key)
                    .isEqualTo(sample.values().get(key));
        }
    }

    @Test
    void warningsGoToStandardErrorAndIntoTheJson() throws IOException {
        Files.writeString(items, "name,owner\nradio,sales\n");
        Run run = Run.of("solve", items, "--budget", 50, "--json", "-");
        assertThat(run.err())
                .contains("owner")
                .isEqualToIgnoringNewLines("warning: " + run.json().string("/warnings/0"));
    }

    @Test
    void controlCharactersInNamesNeverReachTheTerminal() throws IOException {
        String name = "a\u001b[2J\u009b1m\u007f\u202ez";
        Files.writeString(items, "name,max\n" + name + ",1\n");
        Run json = Run.of("solve", items, "--budget", 1, "--json", "-");
        Run table = Run.of("solve", items, "--budget", 1);
        Run csv = Run.of("solve", items, "--budget", 1, "--out", "-");
        Files.writeString(items, "name\n" + name + "\n" + name + "\n");
        Run error = Run.of("solve", items, "--budget", 1);
        for (String text : List.of(json.out(), table.out(), csv.out(), error.err())) {
            assertThat(text).contains("[2J").doesNotContain("\u001b", "\u009b", "\u007f", "\u202e");
        }
        assertThat(json.json().string("/allocation/0/name")).isEqualTo(name);
    }

    @Test
    void anInputIsNeverOverwritten() throws IOException {
        Path problem = Files.writeString(
                folder.resolve("problem.json"), "{\"version\": 1, \"budget\": 5, \"items\": \"items.csv\"}");
        Run.of("solve", problem, "--out", items).assertFailed(2, "it is an input");
        Run.of("solve", problem, "--json", problem).assertFailed(2, "it is an input");
        assertThat(items).hasContent(ITEMS);
    }

    @Test
    void badOutputsAreFoundBeforeTheSolve() throws IOException {
        Files.writeString(items, "name,min\ntv,100\n"); // Solving would end with code 3.
        Run.of("solve", items, "--budget", 1, "--out", folder.resolve("none/plan.csv"))
                .assertFailed(2, "no folder");
        Run.of("solve", items, "--budget", 1, "--out", folder.resolve("a"), "--json", folder.resolve("./a"))
                .assertFailed(2, "the same file");
    }

    @Test
    void aFullStandardOutputIsAnErrorAndTheFilesAreStillWritten() {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Path csv = folder.resolve("plan.csv");
        int code = Main.run(
                new Terminal(full, err, UTF_8, Terminal.NOT_A_TERMINAL),
                "solve",
                items.toString(),
                "--budget=50",
                "--json=-",
                "--out=" + csv);
        new Run(code, "", err.toString(UTF_8)).assertFailed(2, "cannot write standard output: No space left");
        assertThat(csv).content().contains("radio");
    }

    @Test
    void eachKindOfFailureHasItsExitCodeAndKeepsTheOldPlan() throws IOException {
        Path old = Files.writeString(folder.resolve("plan.csv"), "old");
        Run.of("solve", items, "--out", old).assertFailed(2, "--budget");
        Run.of("solve", folder.resolve("absent.json"), "--out", old).assertFailed(2, "absent.json");
        Run.of("solve", items, "--budget", 50, "--backend", "opencl", "--device", 999, "--out", old)
                .assertFailed(4, "OpenCL");
        Files.writeString(items, "name,min\ntv,87\n");
        Run.of("solve", items, "--budget", 50, "--out", old).assertFailed(3, "37");
        assertThat(old).hasContent("old");
    }

    @Test
    void theNumberOfGuessesIsStatedButNoBarIsDrawnOffATerminal() {
        Run run = Run.of("solve", "examples/s-curve/problem.json", "--algorithm", "ca++", "--json", "-");
        assertThat(run.json().string("/algorithm")).isEqualTo("ca++");
        assertThat(run.err()).matches(".*guarantees.*\\Rca\\+\\+ has [1-9][\\d,]* guesses to try\\R");
    }

    @Test
    void slackIsForThePapersAlgorithmsAndTheResultSaysWhichRan() {
        String problem = "examples/s-curve/problem.json";
        Run run = Run.of("solve", problem, "--algorithm", "ca+", "--slack", "5%", "--json", "-");
        assertThat(run.json().number("/slack")).isEqualTo(0.05);
        assertThat(Run.of("solve", problem, "--algorithm", "ca").out()).contains("ca at slack 0");
        assertThat(Run.of("solve", problem, "--slack", "0.1").err()).contains("auto sets its own");
    }
}
