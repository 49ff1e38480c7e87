package org.subascent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files in the shapes that users have, from the command line to the right value. */
class ExportsTest {
    private static final String FOLDER = "src/test/resources/exports/";
    private static final String DESIGN = "--model logdet --features @design-runs.csv --default increment=1 ";

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            509436.34 > @foreign-headings.csv --budget 180000 --default curve=hill --column height=coef --column shape=alpha --column scale=inflexion
            508571    > --points @wide-curves.csv --budget 180000
            505481.5  > --points @meridian-curves.csv --budget 180000
            9.61      > --model facility --links @similarity.csv --budget 3 --default curve=threshold
            1050      > --model facility --links @distances.csv --column item=site --column target=district --column value=people --radius 4.5 --budget 1 --default curve=threshold
            """)
    void solvesToTheRightValue(double value, String words) {
        Run run = solve(words + " --json -");
        assertThat(run.json().number("/value")).isCloseTo(value, withinPercentage(0.02));
        assertThat(run.err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"robyn-older, 1_10_1, 79331.64", "robyn-dead-channel, 1_1_1, 405712.26"})
    void aRobynExportSolvesToTheRightValue(String export, String model, double value, @TempDir Path out) {
        assertThat(Run.of("import", "robyn", FOLDER + export, "--model-id", model, "--out", out)
                        .err())
                .isEmpty();
        assertThat(Run.of("solve", out, "--json", "-").json().number("/value"))
                .isCloseTo(value, withinPercentage(0.02));
    }

    @Test
    void theSuggestedRidgeGivesADOptimalDesignAndNoProofOverstates() throws IOException {
        FlatJson usual = solve(DESIGN + "--budget 8 --json -").json();
        Matcher advice = Pattern.compile("--ridge 1e-\\d+").matcher(usual.string("/notes/1"));
        assertThat(advice.find()).isTrue();
        FlatJson small = solve(DESIGN + "--budget 8 --json - " + advice.group()).json();
        assertThat(small.values().values()).noneMatch(text -> text.toString().contains("--ridge"));

        double[][] runs = Files.readAllLines(Path.of(FOLDER, "design-runs.csv")).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
        double best = bestDeterminant(runs, new double[runs.length], 0, 8);
        assertThat(efficiency(usual, runs, best)).isBetween(provenEfficiency(usual), 0.9);
        assertThat(efficiency(small, runs, best)).isCloseTo(1, within(1e-9));
        assertThat(provenEfficiency(small)).isBetween(0.99, 1.0);
    }

    @Test
    void aDesignWithTooFewRunsHasNoEfficiency() {
        assertThat(solve(DESIGN + "--budget 4").out()).contains("The D-efficiency is 0", "all 6 features");
    }

    @Test
    void aPlanAtTheEndOfATableIsNoted() {
        assertThat(solve("--points @wide-curves.csv --budget 400000").out())
                .contains("'posters', 'streaming' are at the last points");
        assertThat(solve("--points @wide-curves.csv --budget 180000").out()).doesNotContain("last point");
        assertThat(solve("--points @wide-curves.csv --budget 400000 --default max=160000")
                        .out())
                .doesNotContain("last point");
    }

    @Test
    void aBudgetOfSeveralTimesTodaysIsNoted() {
        assertThat(solve("@three-channels.csv --budget 900000").out()).contains("5 times today's spend of 180,000");
        assertThat(solve("@three-channels.csv --budget 360000").out()).doesNotContain("times today's");
    }

    private static Run solve(String words) {
        return Run.of((Object[]) ("solve " + words.replace("@", FOLDER)).split(" ", -1));
    }

    private static double provenEfficiency(FlatJson result) {
        return Double.parseDouble(result.string("/notes/0").replaceAll(".*at least (.*)%.", "$1")) / 100;
    }

    private static double efficiency(FlatJson result, double[][] runs, double best) {
        double[] counts = IntStream.range(0, runs.length)
                .mapToDouble(run -> result.number("/allocation/" + run + "/x"))
                .toArray();
        return Math.pow(determinant(runs, counts) / best, 1.0 / runs[0].length);
    }

    private static double bestDeterminant(double[][] runs, double[] counts, int first, int left) {
        double best = left == 0 ? determinant(runs, counts) : 0;
        for (int run = first; left > 0 && run < runs.length; run++) {
            counts[run]++;
            best = Math.max(best, bestDeterminant(runs, counts, run, left - 1));
            counts[run]--;
        }
        return best;
    }

    private static double determinant(double[][] runs, double[] counts) {
        DMatrixRMaj weighted = new DMatrixRMaj(runs);
        CommonOps_DDRM.multRows(counts, weighted);
        return CommonOps_DDRM.det(CommonOps_DDRM.multTransA(new DMatrixRMaj(runs), weighted, null));
    }
}
