package org.subascent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PeriodCommandsTest {
    private static final Path SAMPLE = Path.of("src/test/resources/formats/periods-1");

    @TempDir
    Path folder;

    private static Run run(String command, Object problem, Object... flags) {
        return Run.of(Stream.concat(Stream.of(command, problem, "--gap", "1%"), Stream.of(flags))
                .toArray());
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void theJsonHasItemsAndTheCsvTheirPeriods() throws IOException {
        Path csv = folder.resolve("plan.csv");
        FlatJson result = run("solve", SAMPLE, "--json", "-", "--out", csv).json();
        List<String> rows = Files.readAllLines(csv);
        assertThat(rows)
                .hasSize(7)
                .startsWith("name,period,x,spend,stock,response,marginalReturn,current,change,limit");
        double[] tv = IntStream.range(0, 3)
                .mapToDouble(t -> result.number("/allocation/0/periods/" + t))
                .toArray();
        assertThat(result.number("/allocation/0/x")).isCloseTo(tv[0] + tv[1] + tv[2], within(1e-9));
        assertThat(result.number("/allocation/0/spend")).isCloseTo(tv[0] + tv[1] + 1.25 * tv[2], within(1e-9));
        assertThat(result.number("/allocation/0/current")).isEqualTo(60);
        assertThat(result.string("/allocation/1/name")).isEqualTo("search");
        assertThat(result.values()).doesNotContainKey("/allocation/2/name");
        String[] second = rows.get(2).split(",", -1);
        assertThat(second).startsWith("tv", result.string("/periods/1"));
        assertThat(Double.parseDouble(second[4])).isCloseTo(3 + tv[0] / 2 + tv[1], within(1e-9));
        assertThat(result.number("/even/value") + result.number("/even/lift"))
                .isCloseTo(result.number("/value"), within(1e-9));
    }

    @Test
    void everyKeyOfTheStoredResultIsStillWritten() throws IOException {
        FlatJson stored = FlatJson.parse(Files.readString(SAMPLE.resolveSibling("periods-result-v1.json")));
        assertThat(run("solve", SAMPLE, "--json", "-").json().values().keySet())
                .containsAll(stored.values().keySet().stream()
                        .filter(key -> !key.startsWith("/seconds/stages") && !key.startsWith("/notes"))
                        .toList());
    }

    @Test
    void aLongScheduleFitsALineAndNamesStayText() throws IOException {
        Path items = write("i.csv", "name,height,max\ntv,1,1\n");
        Path periods = write(
                "p.csv",
                "period,season\n\"=\u001b[2J\",1\n"
                        + String.join(
                                "",
                                IntStream.range(1, 400)
                                        .mapToObj(t -> t + "," + (t < 200 ? 1 : 2) + "\n")
                                        .toList()));
        Run text = run("solve", items, "--periods", periods, "--budget", 200);
        assertThat(text.out())
                .containsPattern("tv +200 +200   [.·]{25}[9█]{25}\\R")
                .contains("the mean of 8 periods (=\\u001b[2J to 399)", "max in 200", "lift is +33.3%");
        assertThat(run("solve", items, "--periods", periods, "--budget", 0, "--out", "-")
                        .out())
                .contains("tv,'=\\u001b[2J,0,");
    }

    @Test
    void aSteadyPlanMeetsAShareOfSomePeriodsAtEveryBudget() throws IOException {
        Path plans = folder.resolve("plans.csv");
        // January has two of the three periods, so half of 90 buys 22.5 in each.
        run(
                        "sweep",
                        write("i.csv", "name,height\ntv,1\n"),
                        "--periods",
                        write("p.csv", "week,month\n1,jan\n2,jan\n3,feb\n"),
                        "--steady",
                        "--constraint",
                        "month=jan<=50%",
                        "--from",
                        90,
                        "--to",
                        180,
                        "--steps",
                        2,
                        "--plans",
                        plans,
                        "--json",
                        "-")
                .json();
        List<String> rows = Files.readAllLines(plans);
        assertThat(rows).hasSize(4).startsWith("name,period,90,180");
        String[] last = rows.get(3).split(",", -1);
        assertThat(new double[] {Double.parseDouble(last[2]), Double.parseDouble(last[3])})
                .containsExactly(new double[] {22.5, 45}, within(0.5));
    }

    @Test
    void aStockAtTheEndOfItsTableGetsANote() throws IOException {
        Path points = write("points.csv", "name,x,y\ntv,5,8\ntv,10,12\n");
        Run run = Run.of(
                "solve",
                "--points",
                points,
                "--periods",
                3,
                "--default",
                "carryover=0.5",
                "--default",
                "stock=4",
                "--budget",
                100);
        assertThat(run.out()).contains("'tv' is at the last point of its table");
    }

    @Test
    void minimaAboveTheBudgetAreSaidToHoldInEveryPeriod() throws IOException {
        Path items = write("i.csv", "name,height,min\ntv,1,1\n");
        run("solve", items, "--periods", 3, "--budget", 2).assertFailed(3, "minima cost 3", "in every period");
    }

    @Test
    void whatNeedsSubmodularityRefusesPeriodsAndCheckPassesThem() throws IOException {
        Path items = write("i.csv", "name,curve,shape,carryover\ntv,hill,4,0.5\n");
        Path checkpoint = folder.resolve("state");
        run("solve", items, "--periods", 3, "--budget", 2, "--algorithm", "ca++", "--checkpoint", checkpoint)
                .assertFailed(2, "periods", "no checkpoint");
        assertThat(checkpoint).doesNotExist();
        assertThat(run("solve", items, "--periods", 3, "--budget", 2, "--epsilon", 0.1)
                        .err())
                .contains("--epsilon: left out");
        Run check = Run.of("check", items, "--periods", 3);
        assertThat(check.exitCode()).as(check.err()).isZero();
        assertThat(check.out())
                .contains("monotone but not submodular", "needs no check")
                .doesNotContain("Sampling");
    }
}
