package org.subascent.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.subascent.problem.Items;

class PointFormsTest {
    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path root) {
        folder = new Folder(root);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,x,y/tv,0,0/tv,100,30/tv,200,50/web,0,0/web,200,80",
                "Spend,tv,web/0,0,0/100,30,/200,50,80",
                "Weekly spend (EUR);tv;web/0;0;0/100;30,0;NA/200;50;80",
                ",tv,web/0,0,0/100,30,/200,50,80",
                "tv,web/0,0,0/100,30,/200,50,80",
                ",spend,tv,web/0,0,0,0/1,100,30,/2,200,50,80",
                "Curves,,//Budget,tv,web/100,30,/200,50,80",
                "tv,web,spend/30,,100/50,80,200",
                "spend,tv,web,Total,note/100,30,,30,low/200,50,80,130,high",
                "channel,0,100,200/tv,0,30,50/web,0,,80",
                "channel,spend,ci_lo,mean/tv,100,1,30/tv,200,2,50/web,200,3,80"
            })
    void readsCurvesAgainstSpend(String table) {
        assertThat(points(table)).containsExactly("tv 0.0:0.0 100.0:30.0 200.0:50.0", "web 0.0:0.0 200.0:80.0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "multiplier,tv,web/0.5,30,/1,50,80",
                ",tv,web/50%,30,/100%,50,80",
                "% of current,tv,web/50%,30,/100%,50,80",
                "channel,50%,100%/tv,30,50/web,,80",
                "channel,spend_multiplier,response/tv,0.5,30/tv,1,50/web,1,80"
            })
    void readsCurvesAgainstAMultiplierOfCurrent(String table) {
        folder.with("i.csv", "name,current\ntv,200\nweb,40\n");
        assertThat(points(table, "i.csv")).containsExactly("tv 0.0:0.0 100.0:30.0 200.0:50.0", "web 0.0:0.0 40.0:80.0");
        assertThat(fault(table)).contains("'tv' needs a current above 0");
    }

    @Test
    void smallAmountsWithoutAHeadingAreNotGuessed() {
        folder.with("i.csv", "name,current\ntv,200\n");
        String table = ",tv/0.5,30/1,50";
        assertThat(fault(table, "i.csv")).contains("--column multiplier=1", "--column x=1");
        assertThat(points(table, "i.csv", "columns.multiplier=1")).containsExactly("tv 0.0:0.0 100.0:30.0 200.0:50.0");
        assertThat(points(table, "i.csv", "columns.x=1")).containsExactly("tv 0.0:0.0 0.5:30.0 1.0:50.0");
    }

    @Test
    void aChannelMayBeNamedLikeAColumn() {
        assertThat(points("spend,X,media/10,3,4")).containsExactly("X 0.0:0.0 10.0:3.0", "media 0.0:0.0 10.0:4.0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "spend_multiplier,channel,metric,spend,incremental_outcome/0.5,tv,ci_lo,50,1/0.5,tv,mean,50,30/1,tv,mean,100,50/1,tv,ci_hi,100,99",
                ",channel,spend,spend_multiplier,ci_hi,ci_lo,mean,current_spend/0,tv,50,0.5,70,1,30,/1,tv,100,1.0,99,2,50,Current spend"
            })
    void meridiansTableGivesTheMeanCurveAndTodaysPlan(String table) {
        assertThat(points(table)).containsExactly("tv 0.0:0.0 50.0:30.0 100.0:50.0");
        assertThat(folder.load("points=p.csv").problem().items().current().orElseThrow())
                .containsExactly(100);
        folder.with("i.csv", "name,current\ntv,70\n");
        assertThat(folder.load("i.csv", "points=p.csv")
                        .problem()
                        .items()
                        .current()
                        .orElseThrow())
                .containsExactly(70);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            spend,tv,web/1,5,2/2,4,3                        > p.csv, line 3, column 2 (tv): the curve falls
            spend,tv/-1,5                                   > p.csv, line 2, column 1 (spend): must be a finite number
            spend,tv,web/1,5,/2,6,                          > 'web' has no points
            spend,tv,tv/1,5,2                               > line 1, column 3 (tv): two columns have this heading
            radio,tv/1,5/2,6                                > no column is headed spend or multiplier
            spend,tv,spend,web/1,5,2,3                      > columns 1 and 3 both hold amounts
            spend_a,a,spend_b,b/1,5,2,3                     > columns 1 and 3 both hold amounts
            x,y/1,5                                         > no column is headed name
            channel,metric,spend,mean/tv,ci_lo,1,2          > no row has the metric mean
            channel,metric,spend,mean/a,ci_lo,1,1/a,mean,1,-2 > p.csv, line 3, column 4 (mean)
            """)
    void refusesAtTheCell(String table, String message) {
        assertThat(fault(table)).contains(message);
    }

    @Test
    void anItemWithoutAColumnAndAColumnWithoutAnItemAreTold() {
        folder.with("i.csv", "name\ntv\nweb\n");
        points("spend,tv/1,5", "i.csv");
        assertThat(folder.warnings).singleElement().asString().contains("i.csv, line 3", "no curve and no points");
        assertThat(fault("spend,tv,wbe/1,5,6", "i.csv"))
                .contains("p.csv, line 1, column 3 (wbe)", "did you mean 'web'");
    }

    private List<String> points(String table, String... keys) {
        Items items = folder.with("p.csv", table.replace('/', '\n'))
                .load(Folder.and(keys, "points=p.csv"))
                .problem()
                .items();
        return IntStream.range(0, items.size())
                .mapToObj(item -> items.name(item)
                        + items.points(item)
                                .map(points -> IntStream.range(0, points.size())
                                        .mapToObj(k -> " " + points.x(k) + ":" + points.y(k))
                                        .collect(Collectors.joining()))
                                .orElse(""))
                .toList();
    }

    private String fault(String table, String... keys) {
        return folder.with("p.csv", table.replace('/', '\n')).fault(Folder.and(keys, "points=p.csv"));
    }
}
