package org.subascent.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TotalsRowsTest {
    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path root) {
        folder = new Folder(root);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "label,where,max\n,region=north,5\nTotal,,5\n",
                "where,max\nregion=north,5\nTotal,5\n",
                "note,where,max\nours,region=north,5\nTotal,,5\n"
            })
    void aTotalIsNoConstraint(String table) {
        assertThat(constraints(table)).containsExactly("region=north 0.0..5.0: tv 1.0");
        assertThat(folder.warnings)
                .contains("c.csv, line 3: 'Total' is taken for a totals row and left out; --keep-totals keeps it");
    }

    @Test
    void aConstraintMayStillBeCalledTotal() {
        assertThat(constraints("label,where,max\n,region=north,5\nTotal,,9\n", "keepTotals=yes"))
                .hasSize(2);
        assertThat(constraints("label,where,use,max\n,region=north,,5\nTotal,,total,9\n,,total,8\n"))
                .hasSize(3);
        assertThat(folder.warnings).isEmpty();
        assertThat(constraints("label,max\nTotal,9\n")).containsExactly("Total 0.0..9.0: tv 1.0, web 1.0");
        assertThat(folder.warnings)
                .contains("c.csv, line 2: 'Total' is read as a constraint; if it is a totals row, delete it");
    }

    @Test
    void aTotalIsNoPeriodAndNoRowOfTheCalendar() {
        folder.with("p.csv", "week,season\n1,1\n2,2\nTotal,3\n").with("c.csv", "name,week,max\ntv,1,4\nTotal,,4\n");
        assertThat(folder.items("name\ntv\n", "periods=p.csv", "calendar=c.csv").size())
                .isEqualTo(2);
        assertThat(folder.warnings).hasSize(2).allMatch(warning -> warning.contains("totals row and left out"));
    }

    private List<String> constraints(String table, String... keys) {
        folder.with("i.csv", "name,height,region,total\ntv,1,north,2\nweb,2,south,3\n")
                .with("c.csv", table);
        return Folder.constraints(folder.load(Folder.and(keys, "i.csv", "constraints=c.csv", "budget=10"))
                .problem());
    }
}
