package org.subascent.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.subascent.io.table.InputException;
import org.subascent.problem.Links;
import org.subascent.problem.Problem;

class LinkMatrixTest {
    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path root) {
        folder = new Folder(root);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            ,x,y,z/a,0.5,0,1/b,,0.25,0.75         > a b
            site,x,y,z/a,0.5,0,1/b,NA,0.25,0.75   > a b
            name,x,y,z/a,0.5,0,1/b,0,0.25,0.75    > a b
            "x" "y" "z"/"a" 0.5 0 1/"b" 0 0.25 0.75 > a b
            ;x;y;z/a;0,5;0;1/b;0;0,25;0,75        > a b
            a,0.5,0,1/b,0,0.25,0.75               > a b
            ,x,y,z,Total/a,0.5,0,1,1.5/b,0,0.25,0.75,1/Total,0.5,0.25,1.75,2.5 > a b
            ,0,1,2/0,0.5,0,1/1,0,0.25,0.75        > 0 1
            id,7,8,9/11,0.5,0,1/12,0,0.25,0.75    > 11 12
            x,y,z/0.5,0,1/0,0.25,0.75             > 1 2
            0.5,0,1/0,0.25,0.75                   > 1 2
            0.5,0,1,/0,0.25,0.75,                 > 1 2
            # saved/5e-1 0.0 1.0/0.0 2.5e-1 0.75  > 1 2
            """)
    void readsAMatrixWithOrWithoutLabels(String table, String items) {
        String[] names = items.split(" ", -1);
        assertThat(links(table))
                .containsExactly(names[0] + ">0:0.5", names[0] + ">2:1.0", names[1] + ">1:0.25", names[1] + ">2:0.75");
    }

    @Test
    void anyRandomMatrixIsReadCellForCellOrRefused() {
        SplittableRandom random = new SplittableRandom(3);
        int read = 0;
        for (int trial = 0; trial < 300; trial++) {
            int rows = random.nextInt(4, 13);
            int columns = random.nextBoolean() ? rows : random.nextInt(4, 13);
            boolean headed = random.nextBoolean();
            boolean labelled = random.nextBoolean();
            StringBuilder table = new StringBuilder();
            if (headed) {
                table.append(labelled ? "," : "")
                        .append(IntStream.range(0, columns)
                                .mapToObj(k -> "t" + k)
                                .collect(Collectors.joining(",")))
                        .append('/');
            }
            List<String> expected = new ArrayList<>();
            for (int row = 0; row < rows; row++) {
                table.append(labelled ? "s" + row + "," : "");
                for (int column = 0; column < columns; column++) {
                    double cell = trial % 3 == 0
                            ? random.nextInt(2)
                            : trial % 3 == 1 ? random.nextInt(60) : random.nextInt(100) / 100.0;
                    table.append(cell).append(column + 1 < columns ? ',' : '/');
                    if (cell != 0) {
                        expected.add((labelled ? "s" + row : headed && rows == columns ? "t" + row : "" + (row + 1))
                                + ">" + column + ":" + cell);
                    }
                }
            }
            try {
                assertThat(links(table.toString())).as("%s", table).isEqualTo(expected);
                read++;
            } catch (InputException refusal) {
                assertThat(refusal.getMessage()).as("%s", table).contains("--matrix yes");
                assertThat(links(table.toString(), "matrix=yes"))
                        .as("%s", table)
                        .isEqualTo(expected);
            }
        }
        assertThat(read).isGreaterThan(250);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1 0 1/0 1 1/1 1 0", "0 4 7/4 0 2/7 2 0", "site,a,b/x,3,7/y,5,2", "3 1 4 1/5 9 2 6/2 3 5 8"})
    void whatCouldBeEitherNeedsTheFlag(String table) {
        assertThat(fault(table)).contains("--matrix no or --matrix yes");
        assertThat(links(table, "matrix=yes"))
                .hasSizeGreaterThan(links(table, "matrix=no").size());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2 0.5/2 3 0.5/3 1 0.5",
                "1 2 4/1 3 5/2 3 6",
                "a 1 0.5/b 2 0.5/c 1 0.5",
                "6,2,4,1289241911/6,5,2,1289241941/1,15,1,1289243140",
                "1.0 2.0 3.0/1.0 3.0 1.0/2.0 3.0 2.0"
            })
    void aListStaysAList(String table) {
        assertThat(links(table)).hasSize(3);
    }

    @Test
    void rowsAndColumnsWithoutLabelsFollowTheOtherTables() {
        folder.with("i.csv", "name\ntv\nweb\n").with("v.csv", "name,value\nx,5\ny,6\nz,7\n");
        assertThat(links("0.5,0,0/0,0,0.25", "i.csv", "targets=v.csv")).containsExactly("tv>0:0.5", "web>2:0.25");
        assertThat(folder.warnings).singleElement().asString().contains("read as a matrix", "--matrix no");
        assertThat(fault("0.5,0,0/0,0,0.25/1,1,1", "i.csv")).contains("3 rows without labels for 2 items");
    }

    @Test
    void aFaultNamesTheCell() {
        assertThat(fault(",x,y/a,1,0.5/b,-0.5,1")).startsWith("l.csv, line 3, column 2 (x):");
        assertThat(fault(",x,y/a,1,0.5/a,0.5,1")).contains("line 3", "'a' is repeated");
        assertThat(fault("#REF!,0.5,1,1/0.2,0.5,1,1/1,1,0.3,1"))
                .startsWith("l.csv, line 1, column 1: '#REF!' is not a number");
        assertThat(fault("0.1,0.5,NaN,1/0.2,0.5,1,1")).startsWith("l.csv, line 1, column 3: 'NaN' is not a number");
    }

    @Test
    void distancesAreNotMaximized() {
        assertThat(fault("site,district,distance/a,x,2/a,y,7")).contains("--radius R", "--column weight=distance");
        assertThat(fault("item,target,Distance (km)/a,x,2")).contains("--radius R", "--unweighted");
        assertThat(links("item,target,distance/a,x,2", "columns.weight=distance"))
                .containsExactly("a>0:2.0");
        assertThat(folder.warnings).singleElement().asString().contains("--radius R");
        links(",a,b,c/a,0,4,7/b,4,0,2/c,7,2,0");
        assertThat(folder.warnings).singleElement().asString().contains("like distances", "--radius R");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "site,district,distance/a,x,0/a,y,7/b,x,Inf/b,y,3/c,x,9",
                "a x 0/a y 7/b y 3/c x 9",
                ",x,y/a,0,7/b,,3/c,9,8"
            })
    void aRadiusKeepsTheNearLinksAndEveryItem(String table) {
        assertThat(links(table, "radius=3")).containsExactly("a>0:1.0", "b>1:1.0");
        assertThat(load(table, "radius=3").items().size()).isEqualTo(3);
    }

    @Test
    void aRadiusKeepsWeightsThatStandBesideTheDistances() {
        assertThat(links("item,target,weight,km/a,x,0.5,1/a,y,0.7,9", "radius=3"))
                .containsExactly("a>0:0.5");
        assertThat(fault("item,target/a,x", "radius=3")).contains("has no distances");
        assertThat(fault("item,target,km/a,x,5", "radius=3")).contains("no link is within it", "5.0");
        assertThat(fault("item,target,km/a,x,-5", "radius=3")).contains("line 2, column 3 (km)");
    }

    @Test
    void aColumnOfTheLinksGivesTheTargetsValues() {
        Links links = load("item,target,people/a,x,900/a,y,/b,x,900/b,y,400", "columns.value=people")
                .model()
                .links()
                .orElseThrow();
        assertThat(List.of(links.targetValue(0), links.targetValue(1))).containsExactly(900.0, 400.0);
        assertThat(fault("item,target,people/a,x,900/b,x,800", "columns.value=people"))
                .contains("line 3, column 3 (people)", "two values");
    }

    private Problem load(String table, String... keys) {
        return folder.with("l.csv", table.replace('/', '\n'))
                .load(Folder.and(keys, "model=facility", "defaults.curve=linear", "links=l.csv"))
                .problem();
    }

    private List<String> links(String table, String... keys) {
        Problem problem = load(table, keys);
        return Folder.links(problem, ":");
    }

    private String fault(String table, String... keys) {
        return folder.with("l.csv", table.replace('/', '\n')).fault(Folder.and(keys, "model=facility", "links=l.csv"));
    }
}
