package org.subascent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstraintCommandsTest {
    @TempDir
    Path folder;

    private Path items;

    /** Straight lines, so that each price is the difference between two slopes. */
    @BeforeEach
    void writeItems() throws IOException {
        items = Files.write(
                folder.resolve("items.csv"),
                List.of("name,height,region,carbon", "tv,5,north,2", "radio,3,south,1", "print,1,<b>west,0"));
    }

    private Run run(String command, Object... more) {
        Stream<Object> fixed = Stream.of(
                command,
                items,
                "--constraint",
                "region=north<=40",
                "--constraint",
                "region=<b>west>=10%",
                "--constraint",
                "carbon<=1000");
        return Run.of(Stream.concat(fixed, Stream.of(more)).toArray());
    }

    @Test
    void everyOutputShowsTheUseWhetherItBindsAndThePrice() throws IOException {
        Path json = folder.resolve("plan.json");
        Path page = folder.resolve("plan.html");
        Run run = run("solve", "--budget", 100, "--gap", 1e-7, "--json", json, "--report", page);
        assertThat(run.err()).isEmpty();
        assertThat(run.out())
                .contains("3 items, 3 constraints")
                .containsPattern("region=north +40 +40 +max +2\\R")
                .containsPattern("region=<b>west +10 +10 +min +2\\R")
                .containsPattern("carbon +130 +1,000 +no\\R");
        FlatJson result = FlatJson.parse(Files.readString(json));
        assertThat(result.number("/value")).isCloseTo(360, within(1e-4));
        assertThat(result.string("/constraints/1/name")).isEqualTo("region=<b>west");
        assertThat(result.number("/constraints/1/min")).isEqualTo(10);
        assertThat(result.number("/constraints/1/price")).isCloseTo(2, within(1e-3));
        assertThat(result.string("/constraints/1/limit")).isEqualTo("min");
        assertThat(result.number("/constraints/2/price")).isZero();
        assertThat(Files.readString(page))
                .contains("2 of the 3 constraints bind.", "region=&lt;b&gt;west")
                .doesNotContain("<b>west");
    }

    @Test
    void ofManyConstraintsThoseWorthMostComeFirst() throws IOException {
        Stream<String> rows = IntStream.rangeClosed(1, 60).mapToObj(i -> "i" + i + "," + i + ",r" + i);
        Files.write(items, Stream.concat(Stream.of("name,height,region"), rows).toList());
        Path page = folder.resolve("plan.html");
        Run run = Run.of("solve", items, "--budget", 30.5, "--constraint", "region=*<=1", "--report", page);
        assertThat(run.out())
                .containsPattern("price\\Rregion=r60 .*\\Rregion=r59 ")
                .contains("30 of the 60 constraints bind.")
                .doesNotContain("region=r40");
        assertThat(Files.readString(page))
                .containsSubsequence("region=r60", "The other 40", "region=r40", "region=r1<");
    }

    @Test
    void aSweepNamesWhatBindsAtEachBudget() {
        assertThat(run("sweep", "--from", 20, "--to", 100, "--steps", 2).out())
                .containsPattern("20 .* +region=<b>west +#")
                .containsPattern("100 .* region=north, region=<b>west +#");
        FlatJson json = run("sweep", "--from", 20, "--to", 100, "--steps", 2, "--json", "-")
                .json();
        assertThat(json.number("/points/0/constraints/1/min")).isEqualTo(2);
        assertThat(json.number("/points/1/binding")).isEqualTo(2);
    }

    @Test
    void aPlanThatServesSeveralBudgetsHasEachOnesLimits() throws IOException {
        Files.write(items, List.of("name,height,max,region", "tv,5,4,north"));
        FlatJson json = Run.of(
                        "sweep",
                        items,
                        "--from",
                        8,
                        "--to",
                        24,
                        "--steps",
                        3,
                        "--constraint",
                        "region=north<=50%",
                        "--json",
                        "-")
                .json();
        assertThat(Stream.of(0, 1, 2).map(row -> json.number("/points/" + row + "/constraints/0/max")))
                .containsExactly(4.0, 8.0, 12.0);
        assertThat(json.number("/points/2/binding")).isZero();
    }

    @Test
    void aShareFollowsTheBudgetThatIsChosen() {
        // From a budget of 45 on, the value is 80 + 2.8 times the budget.
        FlatJson target = run("solve", "--target", 360, "--json", "-").json();
        assertThat(target.number("/budget")).isCloseTo(100, within(0.02));
        assertThat(target.number("/constraints/1/min")).isCloseTo(10, within(0.002));
        FlatJson average =
                run("solve", "--min-average-return", 3.2, "--json", "-").json();
        assertThat(average.number("/budget")).isCloseTo(200, within(0.03));
        assertThat(average.number("/upperBound")).isBetween(640.0, 640.1);
    }

    @Test
    void aConflictExitsWith3AndNamesOnlyWhatConflicts() {
        Run run = run("solve", "--budget", 100, "--constraint", "region=south>=95");
        run.assertFailed(3, "infeasible", "region=south", "region=<b>west", "95");
        assertThat(run.err()).doesNotContain("carbon", "north");
    }

    @Test
    void theNearestTextAndThePapersAlgorithmsExitWith2() {
        run("solve", "--budget", 100, "--constraint", "region=sauth<=5").assertFailed(2, "the nearest is 'south'");
        run("solve", "--budget", 100, "--algorithm", "ca+").assertFailed(2, "auto");
    }

    @Test
    void checkListsThemAndSaysWhetherTheyCanHold() {
        Run run = run("check", "--budget", 100);
        assertThat(run.out()).contains("a plan meets them all").containsPattern("region=<b>west +1 +10%");
        assertThat(run.exitCode()).isZero();
        Run conflict = run("check", "--budget", 100, "--constraint", "region=south>=95", "--json", "-");
        assertThat(conflict.out()).contains("\"feasible\": false", "\"passed\": false");
        assertThat(conflict.exitCode()).isEqualTo(3);
    }

    @Test
    void theShellCompletesBothFlags() {
        assertThat(Run.of("completion").out()).containsPattern("--constraints\\W+constraint\\W");
    }

    @ParameterizedTest
    @CsvSource({
        "constrained-result-v1.json, solve",
        "constrained-sweep-v1.json, sweep --from 300000 --to 600000 --steps 2",
        "constrained-check-v1.json, check"
    })
    void keepsEveryKeyOfVersion1(String file, String words) throws IOException {
        FlatJson sample = FlatJson.parse(Files.readString(Path.of("src/test/resources/formats", file)));
        FlatJson today = Run.of(Stream.concat(Stream.of(words.split(" ")), Stream.of("examples/regions", "--json", "-"))
                        .toArray())
                .json();
        sample.values().forEach((key, value) -> {
            // Which stages run is the solver's own affair.
            if (!key.startsWith("/seconds/stages")) {
                assertThat(today.values().get(key)).as(key).hasSameClassAs(value);
            }
        });
    }
}
