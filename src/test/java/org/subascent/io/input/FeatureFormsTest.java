package org.subascent.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.subascent.problem.Features;
import org.subascent.problem.Problem;

class FeatureFormsTest {
    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path root) {
        folder = new Folder(root);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,u,v\na,5,.5\nb,7,-1",
                "u;Name;v\n5;a;0,5\n7;b;-1",
                "a 5 .5\nb 7 -1",
                ",0,1\na,5,.5\nb,7,-1",
                "Trial\npatient,u,v\na,5,.5\nb,7,-1",
                ",who,u,v\n1,a,5,.5\n2,b,7,-1"
            })
    void readsNamedRows(String text) {
        assertThat(rows(text)).containsExactly("a [5.0, 0.5]", "b [7.0, -1.0]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "5,.5\n7,-1",
                "5,.5,\n7,-1,",
                "u,v\n5,.5\n7,-1",
                "# u v\n5.0e0 5e-1\n7 -1",
                ",u,v\n0,5,.5\n1,7,-1"
            })
    void numbersRowsThatHaveNoNames(String text) {
        assertThat(rows(text)).containsExactly("1 [5.0, 0.5]", "2 [7.0, -1.0]");
    }

    @Test
    void picksColumnsByPositionOrHeading() {
        assertThat(rows("9,8,7,6,red", "featureColumns=1-2,4")).containsExactly("1 [9.0, 8.0, 6.0]");
        assertThat(rows("u,v,w\n9,8,7", "featureColumns=W, u")).containsExactly("1 [7.0, 9.0]");
        assertThat(rows("9,8,7", "featureColumns=2-", "columns.name=1")).containsExactly("9 [8.0, 7.0]");
    }

    @Test
    void leavesOutALabelAloud() {
        assertThat(rows("5,6,red\n7,8,white")).containsExactly("1 [5.0, 6.0]", "2 [7.0, 8.0]");
        assertThat(folder.warnings).containsExactly("f.csv: column 3 holds no numbers, and is not used");
    }

    @Test
    void followsTheOrderOfTheItems() {
        folder.with("i.csv", "name\nb\na\n");
        assertThat(rows("name,u\na,5\nb,7", "items=i.csv")).containsExactly("b [7.0]", "a [5.0]");
        assertThat(rows("5\n7", "items=i.csv")).containsExactly("b [5.0]", "a [7.0]");
        assertThat(fault("name,u\na,inf\nb,7", "items=i.csv"))
                .startsWith("f.csv, line 2, column 2 (u): must be a finite");
        assertThat(fault("name,u\na,5", "items=i.csv")).isEqualTo("f.csv: has no row for the item 'b'");
        assertThat(fault("5\n7\n9", "items=i.csv")).contains("3 rows without names for 2 items");
    }

    @Test
    void refusesWhatItCouldMisread() {
        assertThat(fault("0,1,2\n5,6,9")).contains("--header yes or --header no");
        assertThat(rows("0,1,2\n5,6,9", "header=yes")).hasSize(1);
        assertThat(rows("0,1,2\n5,6,9", "header=no")).hasSize(2);
        assertThat(fault("4,x,2\n5,6,9")).contains("--header yes or --header no");

        assertThat(fault("5,6\n7,NA\n8,9")).startsWith("f.csv, line 2, column 2 (feature 2): has no value");
        assertThat(fault("5,6", "featureColumns=1-3")).contains("'1-3' is not among the 2 columns");
    }

    private String fault(String text, String... keys) {
        return folder.with("f.csv", text).fault(Folder.and(keys, "model=logdet", "features=f.csv"));
    }

    private List<String> rows(String text, String... keys) {
        Problem problem = folder.with("f.csv", text)
                .load(Folder.and(keys, "model=logdet", "features=f.csv"))
                .problem();
        Features features = problem.model().features().orElseThrow();
        return IntStream.range(0, features.itemCount())
                .mapToObj(i -> problem.items().name(i) + " "
                        + IntStream.range(0, features.dimension())
                                .mapToObj(k -> features.get(i, k))
                                .toList())
                .toList();
    }
}
