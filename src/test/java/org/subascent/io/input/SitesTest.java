package org.subascent.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SitesTest {
    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path root) {
        folder = new Folder(root);
    }

    @Test
    void sitesWithoutACurveAreToldOfTheThreshold() {
        load("model=facility");
        assertThat(folder.warnings).singleElement().asString().contains("'depot'", "twice", "curve=threshold");
        load("model=concave", "radius=3");
        assertThat(folder.warnings).singleElement().asString().contains("twice");
        load("model=facility", "defaults.max=1", "defaults.cost=2");
        assertThat(folder.warnings).singleElement().asString().contains("in part");
    }

    @Test
    void aStatedCurveOrWholeAmountsNeedNoWarning() {
        load("model=facility", "defaults.curve=linear");
        assertThat(folder.warnings).isEmpty();
        load("model=facility", "defaults.max=1", "defaults.increment=1", "defaults.cost=2");
        assertThat(folder.warnings).isEmpty();
        folder.with("i.csv", "name,curve\ndepot,linear\n");
        load("model=facility", "i.csv");
        assertThat(folder.warnings).isEmpty();
    }

    private void load(String... keys) {
        folder.with("l.csv", "item,target,weight\ndepot,ward,2\n").load(Folder.and(keys, "links=l.csv"));
    }
}
