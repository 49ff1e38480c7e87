package org.subascent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportSavedModelTest {
    // The adstocked spend is 40, 20, 110, 55, of which the window holds the last three.
    private static final String MODEL = """
            {"InputCollect": {"paid_media_spends": ["tv_S"], "adstock": ["geometric"],
                              "rollingWindowStartWhich": [2], "rollingWindowEndWhich": [4]},
             "ExportedModel": {"select_model": ["1_2_3"],
                               "summary": [{"variable": "trend", "coef": -1},
                                           {"variable": "tv_S", "coef": 1000}, {"variable": "tv_I", "coef": 1000}],
                               "hyper_values": {"tv_S_alphas": [1], "tv_S_gammas": [0.5], "tv_S_thetas": [0.5],
                                                "tv_S_shapes": [2], "tv_S_scales": [0.7],
                                                "tv_I_alphas": [1], "tv_I_gammas": [0.5], "tv_I_thetas": [0.5]}},
             "Extras": {"raw_data": [{"tv_S": 40, "tv_I": 800}, {"tv_S": 0, "tv_I": 0},
                                     {"tv_S": 100, "tv_I": 1000}, {"tv_S": 0, "tv_I": 0}]}}
            """;

    @TempDir
    Path folder;

    @Test
    void beforeVersion312TheInflexionLiesBetweenTheLeastAndTheMostAdstockedSpend() throws IOException {
        assertChannel(MODEL, "tv_S", (20 + 110) / 2.0, (20 + 10 + 55) / 3.0);
    }

    @Test
    void since312ExposureIsPricedAndTheInflexionIsAShareOfTheMost() throws IOException {
        // At 0.1 per impression the adstocked spend is 80, 40, 120, 60.
        assertChannel(
                MODEL.replace("\"adstock\"", "\"paid_media_selected\": [\"tv_I\"], \"adstock\""),
                "tv_I",
                60,
                (40 + 20 + 60) / 3.0);
    }

    @Test
    void weibullAdstockFollowsRobynsDefinition() throws IOException {
        // The scale is round(1 + 0.7 * 3) = 3 periods.
        double[] cdf = {1, Math.exp(-1 / 9.0), Math.exp(-5 / 9.0), Math.exp(-14 / 9.0)};
        double[] density = IntStream.rangeClosed(1, 4)
                .mapToDouble(t -> t * Math.exp(-t * t / 9.0))
                .toArray();
        double[] pdf = Arrays.stream(density)
                .map(value -> (value - density[3]) / (density[1] - density[3]))
                .toArray();
        for (Map.Entry<String, double[]> kind :
                Map.of("weibull_cdf", cdf, "weibull_pdf", pdf).entrySet()) {
            double[] w = kind.getValue();
            double[] window = {40 * w[1], 40 * w[2] + 100 * w[0], 40 * w[3] + 100 * w[1]};
            Arrays.sort(window);
            assertChannel(
                    MODEL.replace("geometric", kind.getKey()),
                    "tv_S",
                    (window[0] + window[2]) / 2,
                    (Arrays.stream(window).sum() - 100 * w[0]) / 3);
        }
    }

    @Test
    void overPeriodsTheThetaIsTheCarryOverAndWeibullIsRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("m.json"), MODEL.replace("geometric", "weibull_cdf"));
        Path out = folder.resolve("weeks");
        Run.of("import", "robyn", file, "--periods", 4, "--out", out).assertFailed(2, "adstock", "Weibull");
        Files.writeString(file, MODEL);
        assertThat(Run.of("import", "robyn", file, "--periods", 4, "--out", out).exitCode())
                .isZero();
        // The stock is the mean of 40, 20 and 110, which come before the window's periods.
        assertThat(Files.readString(out.resolve("items.csv"))).contains("carryover,stock", ",0.5,56.66666");
    }

    @Test
    void robynsOwnContributionChecksTheCurve() throws IOException {
        // 1000 * (20 / 85 + 110 / 175 + 55 / 120)
        String stated = MODEL.replace("\"tv_S\", \"coef\"", "\"tv_S\", \"decompAgg\": 1322.2, \"coef\"");
        assertThat(run(stated).err()).isEmpty();
        assertThat(run(stated.replace("1322.2", "1400")).err()).contains("warning", "tv_S", "1,400");
    }

    @Test
    void aModelSavedWithoutDataNeedsTheTablesBesideIt() throws IOException {
        String bare = MODEL.replace("raw_data", "other");
        run(bare).assertFailed(2, "saved without its data");
        Files.writeString(
                folder.resolve("pareto_aggregated.csv"), "rn,coef,mean_spend,mean_carryover,solID\ntv_S,7,3,2,1_2_3\n");
        Files.writeString(
                folder.resolve("pareto_hyperparameters.csv"), "tv_S_alphas,tv_S_inflexion,solID\n2,9,1_2_3\n");
        assertThat(run(bare).err()).contains("from the CSV files beside it");
        assertThat(folder.resolve("out/items.csv")).content().contains("tv_S,hill,7,9,2,2,");
    }

    @Test
    void faultsAreNamedByTheirKeys() throws IOException {
        run("{\"InputCollect\": {}}").assertFailed(2, "holds no fitted model");
        run(MODEL.substring(0, 200)).assertFailed(2, "not valid JSON");
        run(MODEL.replace("tv_S_gammas", "other")).assertFailed(2, "hyper_values.tv_S_gammas is missing");
        run(MODEL.replace("\"tv_S\": 100", "\"tv_S\": \"NA\"")).assertFailed(2, "raw_data[3].tv_S", "'NA'");
        run(MODEL.replace("[4]", "[9]")).assertFailed(2, "has 4 periods");
        run(MODEL.replace("geometric", "other")).assertFailed(2, "InputCollect.adstock");
        Run.of("import", "robyn", folder.resolve("m.json"), "--model-id", "9_9_9", "--out", folder)
                .assertFailed(2, "holds model '1_2_3'");
    }

    private void assertChannel(String model, String name, double inflexion, double carryover) throws IOException {
        assertThat(run(model).err()).isEmpty();
        String[] cells =
                Files.readAllLines(folder.resolve("out/items.csv")).get(1).split(",", -1);
        assertThat(cells[0]).isEqualTo(name);
        assertThat(Stream.of(cells[2], cells[3], cells[4], cells[5], cells[8])
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {1000, inflexion, 1, carryover, 100 / 3.0}, within(1e-9));
    }

    private Run run(String model) throws IOException {
        return Run.of(
                "import",
                "robyn",
                Files.writeString(folder.resolve("m.json"), model),
                "--out",
                folder.resolve("out"),
                "--force");
    }
}
