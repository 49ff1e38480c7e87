package org.subascent.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.subascent.problem.Problem;

class GraphFormsTest {
    private static final String MATRIX = "%%MatrixMarket matrix coordinate ";

    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path root) {
        folder = new Folder(root);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2\n1 3\n2 3",
                "# Nodes: 3, \"edges\n\r\n# FromNodeId\tToNodeId\r\n1\t2\r\n1\t3\r\n# more\r\n2\t3\r\n",
                "% asym unweighted\n% 3 2 2\n1 2 \n 1\t3\n2  3\n",
                "1,2\n1,3\n2,3\n",
                "Source,Target\n1,2\n1,3\n2,3\n",
                "to from\n2 1\n3 1\n3 2\n",
                "\"\",\"from\",\"to\"\n\"1\",1,2\n\"2\",1,3\n\"3\",2,3\n",
                MATRIX + "pattern general\n% a note\n3 3 3\n1 2\n1 3\n2 3\n"
            })
    void readsAGraphWithoutWeights(String text) {
        assertThat(links(text, "defaults.weight=0.1")).containsExactly("1>0:0.1", "1>1:0.1", "2>1:0.1");
        assertThat(folder.warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2 1.500\n1 3 2",
                "1\t2\t1.500\n1\t3\t2",
                "1 2 1,5\n1 3 2,0",
                "1;2;1,5\n1;3;2",
                MATRIX + "real general\n1 3 2\n1 2 1.5e0\n1 3 2\n"
            })
    void theThirdColumnIsTheWeight(String text) {
        assertThat(links(text)).containsExactly("1>0:1.5", "1>1:2.0");
        assertThat(links(text, "unweighted=yes")).containsExactly("1>0:1.0", "1>1:1.0");
    }

    @Test
    void readsLinksBothWaysWhenToldOrWhenTheFileSaysSo() {
        List<String> both = List.of("2>0:3.0", "2>1:4.0", "1>1:3.0");
        assertThat(links("2 1 3\n2 2 4", "undirected=yes")).isEqualTo(both);
        assertThat(links("% sym positive\n2 1 3\n2 2 4")).isEqualTo(both);
        assertThat(links(MATRIX + "integer symmetric\n2 2 2\n2 1 3\n2 2 4")).isEqualTo(both);
        assertThat(folder.warnings).isEmpty();
    }

    @Test
    void aFaultInAMirroredLinkNamesTheRowItCameFrom() {
        assertThat(fault("1 2 3\n5 6 1\n2 1 4", "undirected=yes"))
                .startsWith("g.txt, line 3, column 3 (weight)")
                .contains("two weights");
        folder.with("i.csv", "name\n1\n");
        assertThat(fault("1 1\n1 2", "undirected=yes", "items=i.csv"))
                .startsWith("g.txt, line 2, column 2 (target): '2' is not an item");
    }

    @Test
    void aRepeatedRowCountsOnceWithAWarning() {
        assertThat(links("1 2\n1 2")).hasSize(1);
        assertThat(folder.warnings).containsExactly("g.txt: 1 repeated link counted once");
    }

    @Test
    void saysWhatItMadeOfADoubtfulFirstRow() {
        assertThat(links("user,page\n1,2")).containsExactly("1>0:1.0");
        assertThat(folder.warnings).singleElement().asString().contains("taken for a header");
        assertThat(links("user,page\nann,home")).hasSize(2);
        assertThat(folder.warnings).singleElement().asString().contains("--header yes");
        assertThat(links("user,page\nann,home", "header=yes")).containsExactly("ann>0:1.0");
        assertThat(links("from to\nto be", "header=no")).hasSize(2);
    }

    @Test
    void picksColumnsByPosition() {
        assertThat(links("7 1 99 2", "columns.item=2", "columns.target=1", "columns.weight=4"))
                .containsExactly("1>0:2.0");
        assertThat(folder.warnings).containsExactly("g.txt: column 3 is not used");
    }

    @Test
    void warnsOfNamesThatDifferOnlyInCase() {
        links("item,target\nTV,a\ntv,b");
        assertThat(folder.warnings).singleElement().asString().contains("line 3", "'tv' and 'TV'");
    }

    @Test
    void refusesWhatItCouldMisread() {
        assertThat(fault("a b\nc d\nfrom to\ne f")).contains("line 3 looks like a header", "--header no");
        assertThat(fault("user,item,rating\n1,2,3")).contains("no column is headed target");
        assertThat(fault("1 2\n1 3 5\n2 3")).startsWith("g.txt, line 2: has 3 cells, but the first row has 2");
        assertThat(fault("% bip unweighted\n1 1", "undirected=yes")).contains("number different things");
        assertThat(fault(MATRIX + "pattern general\n3 3 2\n1 2"))
                .contains("line 2: announces 2 links, but the file has 1");
        assertThat(fault(MATRIX + "complex general\n1 1 1\n1 1 1 1")).contains("pattern, real or integer");
        assertThat(folder.with("g.txt", "1 2").fault("model=coverage", "links=g.txt"))
                .contains("--default weight=0.1");
    }

    private String fault(String text, String... keys) {
        return folder.with("g.txt", text).fault(Folder.and(keys, "model=facility", "links=g.txt"));
    }

    /** Each link as the item's name, the target's number and the weight. */
    private List<String> links(String text, String... keys) {
        Problem problem = folder.with("g.txt", text)
                .load(Folder.and(keys, "model=facility", "defaults.curve=linear", "links=g.txt"))
                .problem();
        return Folder.links(problem, ":");
    }
}
