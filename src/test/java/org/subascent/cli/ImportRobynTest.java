package org.subascent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportRobynTest {
    private static final String AGGREGATED = """
            "","rn","coef","mean_spend","solID","mean_carryover"
            "1","(Intercept)",900,NA,"1_10_2",NA
            "2","tv_S",1000,50,"1_10_2",10
            "3","search_S",600,30,"1_10_2",0
            "4","newsletter",300,NA,"1_10_2",5
            "5","tv_S",800,50,"2_7_1",20
            "6","search_S",0,30,"2_7_1",1.5
            """;
    private static final String HYPERPARAMETERS = """
            "","tv_S_alphas","tv_S_gammas","search_S_alphas","search_S_gammas","tv_S_inflexion","search_S_inflexion","nrmse","solID","top_sol"
            "1",2,0.5,1,0.4,80,20,0.07,"1_10_2",TRUE
            "2",2.5,0.6,0.8,0.3,1e+02,25,0.05,"2_7_1",FALSE
            """;
    // Both ranges bind: 1000 * 80^2 / (80^2 + 80^2) + 600 * 30 / (30 + 20) = 860.
    private static final String ALLOCATION = """
            "","solID","channels","date_min","constr_low_abs","constr_up_abs","initSpendUnit","initResponseUnit","total_budget_unit","optmResponseUnitTotal"
            "search_S","1_10_2","search_S",2024-01-01,10,30,20,300,100,860
            "tv_S","1_10_2","tv_S",2024-01-01,15,70,30,200,100,860
            """;

    @TempDir
    Path export;

    @TempDir
    Path out;

    @BeforeEach
    void writeExport() throws IOException {
        Files.writeString(export.resolve("pareto_aggregated.csv"), AGGREGATED);
        Files.writeString(export.resolve("pareto_hyperparameters.csv"), HYPERPARAMETERS);
        writeAllocation(ALLOCATION);
    }

    @Test
    void withoutAModelTheModelsAreListedTopSolutionsFirst() {
        Run run = Run.of("import", "robyn", export);
        assertThat(run.exitCode()).isZero();
        assertThat(run.out().replaceAll(" +", " ").lines().skip(1))
                .containsExactly("1_10_2 0.0700 yes yes", "2_7_1 0.0500");
    }

    @Test
    void overPeriodsTheCarryOverIsCountedOnce() throws IOException {
        Run run = importOverPeriods("\"tv_S_thetas\",\"search_S_thetas\"", "0.25,0");
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(out.resolve("items.csv")).hasContent("""
                name,curve,height,scale,shape,carryover,stock,min,max,current
                search_S,hill,600,20,1,0,0,10,30,20
                tv_S,hill,1000,80,2,0.25,40,15,70,30
                """);
        FlatJson problem = FlatJson.parse(Files.readString(out.resolve("problem.json")));
        assertThat(problem.number("/periods")).isEqualTo(13);
        assertThat(problem.number("/budget")).isEqualTo(1300);
    }

    @Test
    void onlyGeometricAdstockBelowOneGoesOverPeriods() throws IOException {
        importOverPeriods("tv_S_shapes,search_S_shapes", "2,2").assertFailed(2, "Weibull", "geometric");
        importOverPeriods("tv_S_thetas,search_S_thetas", "1,0").assertFailed(2, "line 2", "tv_S_thetas", "below 1");
        assertThat(out).isEmptyDirectory();
        Run.of("import", "robyn", export, "--periods", 0).assertFailed(2, "from 1 to 4,000");
    }

    private Run importOverPeriods(String headings, String values) throws IOException {
        Files.writeString(
                export.resolve("pareto_hyperparameters.csv"),
                HYPERPARAMETERS.replace("\"top_sol\"", "top_sol," + headings).replaceAll("TRUE|FALSE", "$0," + values));
        return Run.of("import", "robyn", export, "--model-id", "1_10_2", "--periods", 13, "--out", out);
    }

    @Test
    void anAllocatedModelSolvesToRobynsValue() {
        Run run = importModel("1_10_2");
        assertThat(run.err()).isEmpty();
        assertThat(run.out()).contains("worth 860");
        assertThat(out.resolve("items.csv")).hasContent("""
                name,curve,height,scale,shape,offset,min,max,current
                search_S,hill,600,20,1,0,10,30,20
                tv_S,hill,1000,80,2,10,15,70,30
                """);
        FlatJson result =
                Run.of("solve", out.resolve("problem.json"), "--json", "-").json();
        assertThat(result.number("/budget")).isEqualTo(100);
        assertThat(result.number("/value")).isCloseTo(860, within(1e-6));
    }

    @Test
    void anotherModelGetsTheMeanSpendAndNoRanges() {
        importModel("2_7_1");
        assertThat(out.resolve("items.csv")).hasContent("""
                name,curve,height,scale,shape,offset,min,max,current
                tv_S,hill,800,100,2.5,20,0,,50
                search_S,hill,0,25,0.8,1.5,0,,30
                """);
        FlatJson result =
                Run.of("solve", out.resolve("problem.json"), "--json", "-").json();
        assertThat(result.number("/budget")).isEqualTo(80);
        assertThat(result.number("/value")).isCloseTo(400, within(0.05));
    }

    @Test
    void anExportSavedAgainByExcelGivesTheSameProblem() throws IOException {
        importModel("2_7_1");
        String plain = Files.readString(out.resolve("items.csv"));
        Files.writeString(
                export.resolve("pareto_aggregated.csv"),
                "\uFEFF" + AGGREGATED.replace("\"", "").replace(',', ';').replace('.', ','));
        assertThat(importModel("2_7_1", "--force").exitCode()).isZero();
        assertThat(out.resolve("items.csv")).hasContent(plain);
    }

    @Test
    void aCurveThatDisagreesWithRobynsGetsAWarning() throws IOException {
        writeAllocation(ALLOCATION.replace(",30,200,", ",30,250,"));
        assertThat(importModel("1_10_2").err()).hasLineCount(1).contains("warning", "tv_S", "200", "250");
    }

    @Test
    void anOlderExportsInflexionFollowsFromItsMeanResponse() throws IOException {
        // As under weibull_pdf, mean_spend_adstocked is not the spend at which mean_response was taken.
        String older = """
                rn,coef,mean_spend,mean_spend_adstocked,mean_carryover,mean_response,solID
                tv_S,1000,30,25,10,200,1_1_1
                search_S,0,30,30,0,0,1_1_1
                """;
        Files.writeString(export.resolve("pareto_aggregated.csv"), older);
        Files.writeString(
                export.resolve("pareto_hyperparameters.csv"), "tv_S_alphas,search_S_alphas,solID\n2,1,1_1_1\n");
        assertThat(importModel("1_1_1").err()).isEmpty();
        assertThat(out.resolve("items.csv")).content().contains("tv_S,hill,1000,80,2,10,", "search_S,hill,0,");

        Files.writeString(export.resolve("pareto_aggregated.csv"), older.replace(",200,", ",1000,"));
        importModel("1_1_1", "--force").assertFailed(2, "line 2", "mean_response", "does not fix the curve");
        Files.writeString(
                export.resolve("pareto_aggregated.csv"), older.replace("mean_spend_adstocked", "mean_exposure"));
        importModel("1_1_1", "--force").assertFailed(2, "tv_S_inflexion", "export the model again");
    }

    @Test
    void aChannelWithoutEffectKeepsItsMinOnlyIfRobynFundedIt() throws IOException {
        Files.writeString(export.resolve("pareto_aggregated.csv"), AGGREGATED.replace(",600,", ",0,"));
        String allocation = """
                solID,channels,constr_low_abs,constr_up_abs,initSpendUnit,total_budget_unit,optmSpendUnit
                1_10_2,search_S,10,30,20,100,SPEND
                1_10_2,tv_S,15,70,30,100,70
                """;
        writeAllocation(allocation.replace("SPEND", "0"));
        importModel("1_10_2");
        assertThat(out.resolve("items.csv")).content().contains("search_S,hill,0,20,1,0,0,30,20");
        writeAllocation(allocation.replace("SPEND", "10"));
        importModel("1_10_2", "--force");
        assertThat(out.resolve("items.csv")).content().contains("search_S,hill,0,20,1,0,10,30,20");
    }

    @Test
    void faultsAreNamedByFileLineAndColumn() throws IOException {
        importModel("9_9_9").assertFailed(2, "no model '9_9_9'");
        Run.of("import", "robyn", out).assertFailed(2, "has no pareto_hyperparameters.csv");
        Run.of("import", "robyn", export, "--model-id", "1_10_2").assertFailed(2, "--out");
        writeAllocation(ALLOCATION.replace("tv_S", "radio_S"));
        importModel("1_10_2").assertFailed(2, "reallocated.csv", "line 3", "channels", "radio_S");
        Files.writeString(export.resolve("pareto_aggregated.csv"), AGGREGATED.replace("800", "-800"));
        importModel("2_7_1").assertFailed(2, "pareto_aggregated.csv", "line 6", "coef");
    }

    @Test
    void anEditedImportIsReplacedOnlyWithForce() throws IOException {
        Files.writeString(out.resolve("items.csv"), "edited");
        importModel("1_10_2").assertFailed(2, "--force");
        assertThat(out.toFile().list()).containsExactly("items.csv");
        assertThat(out.resolve("items.csv")).hasContent("edited");
        assertThat(importModel("1_10_2", "--force").exitCode()).isZero();
        assertThat(out.resolve("items.csv")).content().contains("tv_S");
    }

    private void writeAllocation(String text) throws IOException {
        Files.writeString(export.resolve("1_10_2_max_response_reallocated.csv"), text);
    }

    private Run importModel(String id, String... flags) {
        return Run.of(
                Stream.concat(Stream.of("import", "robyn", export, "--model-id", id, "--out", out), Stream.of(flags))
                        .toArray());
    }
}
