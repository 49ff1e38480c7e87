package org.subascent.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.subascent.problem.Draws;
import org.subascent.problem.Features;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Periods;
import org.subascent.problem.Points;
import org.subascent.problem.Problem;
import org.subascent.problem.Saturation;

/** Files of format version 1 must stay readable. The samples are never edited. */
class ProblemFormatTest {
    private final Folder folder = new Folder(Path.of("src/test/resources/formats/problem-1"));

    @Test
    void readsEveryItemColumn() {
        Items items = folder.load("problem.json").problem().items();
        assertThat(folder.warnings)
                .hasSize(3)
                .allMatch(warning -> warning.contains("has no value, so it is taken as 1"));
        assertThat(Folder.describe(items))
                .containsExactly("tv 10.0..300.0 hill", "radio 0.0..Infinity table", "search 0.0..80.0 tanh");
        assertThat(new double[] {
                    items.cost(0), items.height(0), items.scale(0), items.shape(0), items.offset(0), items.increment(0)
                })
                .containsExactly(2, 40, 120, 2.5, 5, 10);
        assertThat(items.current().orElseThrow()).containsExactly(100, 50, 0);
        Points points = items.points(1).orElseThrow();
        assertThat(new double[] {points.x(1), points.y(1), points.x(2), points.y(2)})
                .containsExactly(20, 4, 100, 9);
        Draws draws = items.draws(0).orElseThrow();
        assertThat(new double[] {draws.height(0), draws.scale(0), draws.shape(0), draws.scale(1), draws.shape(1)})
                .containsExactly(38, 120, 2, 130, 2.5);
    }

    @Test
    void readsLinksAndTargets() {
        Problem problem = folder.load("problem.json").problem();
        Links links = problem.model().links().orElseThrow();
        assertThat(problem.budget()).isEqualTo(500);
        assertThat(problem.model().saturation()).contains(Saturation.LOG);
        assertThat(IntStream.range(0, links.size()).mapToObj(links::weight)).containsExactly(0.25, 0.5, 2.0);
        assertThat(IntStream.range(0, links.size()).map(links::target).mapToObj(links::targetValue))
                .containsExactly(3.0, 1.0, 1.0);
    }

    @Test
    void readsEveryConstraintColumn() {
        Folder regions = new Folder(Path.of("src/test/resources/formats/constraints-1"));
        assertThat(Folder.constraints(regions.load("problem.json").problem()))
                .containsExactly(
                        "region=north 10.0..300.0: tv 2.0, radio 1.0",
                        "funnel=brand 100.0..250.0: tv 2.0",
                        "funnel=sales 100.0..250.0: radio 1.0, search 1.0",
                        "carbon&region=north&funnel=sales 0.0..20.0: radio 0.5",
                        "emissions 0.0..60.0: tv 3.0, radio 0.5, search 0.0");
        assertThat(regions.warnings).isEmpty();
    }

    @Test
    void readsPeriodsAndEveryCalendarColumn() {
        Folder weeks = new Folder(Path.of("src/test/resources/formats/periods-1"));
        LoadedProblem loaded = weeks.load("problem.json");
        Periods periods = loaded.problem().model().periods().orElseThrow();
        assertThat(loaded.summary()).isEqualTo("2 items, 3 periods and a tail of 2, 2 constraints");
        assertThat(periods.name(1)).isEqualTo("2026-01-26");
        assertThat(new double[] {periods.carryover(0), periods.stock(0), periods.carryover(1), periods.stock(1)})
                .containsExactly(0.5, 12, 0, 0);
        assertThat(new double[] {periods.season(0, 2), periods.cost(0, 2), periods.max(0, 2), periods.min(1, 0)})
                .containsExactly(2, 1.25, 60, 5);
        assertThat(new double[] {periods.season(1, 2), periods.cost(0, 1), periods.max(0, 1), periods.min(1, 1)})
                .containsExactly(1.5, 1, 80, 0);
        assertThat(Folder.constraints(loaded.problem()))
                .contains("month=feb 0.0..140.0: tv in period 2026-02-02 1.25, search in period 2026-02-02 1.0");
        assertThat(weeks.warnings).isEmpty();
    }

    @Test
    void readsFeaturesAndTheKeysThatSettleAFormat() {
        Problem problem = folder.load("design.json").problem();
        Features features = problem.model().features().orElseThrow();
        assertThat(problem.items().name(1)).isEqualTo("bob");
        assertThat(new double[] {features.ridge(), features.get(1, 0), features.get(1, 1)})
                .containsExactly(0.25, 1.25, 51);
    }
}
