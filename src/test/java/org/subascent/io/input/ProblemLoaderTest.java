package org.subascent.io.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.subascent.io.table.InputException;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.Problem;

class ProblemLoaderTest {
    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path root) {
        folder = new Folder(root)
                .with("i.csv", "name,max\ntv,5\nradio,\n")
                .with("l.csv", "item,target,weight\nradio,old,0.5\n\ntv,young,0.25\n");
    }

    @Test
    void aFlagWinsOverTheFileKeyByKey() {
        folder.with(
                "problem.json",
                "{'budget': 5, 'items': 'i.csv', 'defaults': {'max': 7, 'cost': 2}}".replace('\'', '"'));
        Problem problem = folder.load(".", "budget=$1,200.50", "defaults.max=9").problem();
        assertThat(problem.budget()).isEqualTo(1200.5);
        assertThat(Folder.describe(problem.items())).containsExactly("tv 0.0..5.0 linear", "radio 0.0..9.0 linear");
        assertThat(problem.items().cost(1)).isEqualTo(2);
    }

    @Test
    void tellsWhatWasRead() {
        LoadedProblem loaded = folder.load("i.csv", "model=reach", "links=l.csv");
        assertThat(loaded.hasBudget()).isFalse();
        assertThat(loaded.summary()).isEqualTo("2 items, 2 targets, 2 links");
        assertThat(loaded.inputFiles()).containsExactly(folder.path("i.csv"), folder.path("l.csv"));
        assertThat(loaded.problem().items().current()).isEmpty();
    }

    @Test
    void namesThePlaceOfAFaultThatTheSolverFinds() {
        LoadedProblem loaded = folder.load("i.csv", "model=reach", "links=l.csv");
        int row = loaded.problem().model().links().orElseThrow().row(0);
        InputException fault = loaded.explain(new InvalidProblemException("links", row, "weight", "is too large"));
        assertThat(folder.relative(fault.getMessage())).isEqualTo("l.csv, line 4, column 3 (weight): is too large");
    }

    @Test
    void readsAProblemFileInUtf16OrAsRWritesIt() {
        folder.with("p.txt", "{\"budget\": [5], \"items\": [\"i.csv\"], \"links\": null}".getBytes(UTF_16));
        assertThat(folder.load("p.txt").problem().budget()).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            {"budgte": 5}                    > line 1, column 2 (budgte): unknown key 'budgte'; did you mean 'budget'?
            {"budget": 5, "budget": 6}       > line 1, column 15 (budget): this key is given twice
            {"version": 2, "new": 1}         > this release reads version 1, not 2
            {"items": "gone.csv"}            > (items): there is no file gone.csv
            {"items": ["a", "b"]}            > needs one value, not a list
            {"items": "i.csv", "budget": -1} > (budget): must be a finite number, 0 or more
            {"items": "i.csv", "budget": NaN}> 'NaN' is not a number
            {"items": "i.csv", "model": "x"} > 'x' is not one of sum, coverage
            {"defaults": {"weigth": 1}}      > did you mean 'weight'?
            {"defaults": 3}                  > needs columns and their values
            {"items": "i.csv"                > not valid JSON
            {"items": "C:\\\\x\\plan.csv"}   > write a path with /
            {} {}                            > text follows the closing }
            {}                               > names no table
            [1]                              > a problem file is a JSON object
            """)
    void refusesABadProblemFile(String json, String message) {
        assertThat(folder.with("p.json", json).fault("p.json"))
                .startsWith("p.json")
                .contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            items   > name,min,max/a,1,2/b,3,2     > line 3, column 2 (min): min 3.0 is above max 2.0
            items   > name,cost/a,1//b,-1          > line 4, column 2 (cost): must be a finite number, 0 or more
            items   > name,height/a,Inf            > line 2, column 2 (height): must be a finite
            items   > name,curve/a,hill/b,hil      > line 3, column 2 (curve): 'hil' is not one of
            items   > name,curve/a,table           > line 2, column 2 (curve): 'a' has no points
            points  > name,x,y/tv,9,1/radio,1,1/tv,1,2 > line 2, column 3 (y): the curve falls
            points  > name,x,y/tv,1,1/raido,1,1    > line 3, column 1 (name): 'raido' is not an item of i.csv; did you mean 'radio'?
            draws   > name,scale/radio,1/tv,1/tv,0 > line 4, column 2 (scale): must be a finite number above 0
            links   > item,target,w/tv,a,.1/tv,a,.2 > line 3, column 3 (w): this item and target have two weights
            links   > item,target,w/tv,a,.1/tv,b,  > line 3, column 3 (w): is not given, and so is 1.0
            targets > name,value/old,1/young,-2    > line 3, column 2 (value): must be a finite number
            """)
    void namesTheCellThatBreaksARule(String table, String text, String message) {
        folder.with("t.csv", text.replace('/', '\n'));
        assertThat(folder.fault(table + "=t.csv", "items=i.csv", "links=l.csv", "model=coverage"))
                .startsWith("t.csv, " + message);
    }

    @Test
    void aBadDefaultIsBlamedOnItsFlag() {
        assertThat(folder.fault("i.csv", "defaults.max=-1"))
                .startsWith("--defaults.max: must be")
                .contains("i.csv, line 3");
        assertThat(folder.fault("model=coverage", "links=l.csv", "defaults.shape=0"))
                .startsWith("--defaults.shape: must be");
        assertThat(folder.fault("i.csv", "budget=1,500")).contains("could be 1.5 or 1500");
    }

    @Test
    void nothingIsGivenAndIgnoredInSilence() {
        assertThat(folder.fault("i.csv", "links=l.csv")).contains("give --model");
        assertThat(folder.fault("i.csv", "model=coverage")).contains("give --links");
        folder.load("i.csv", "links=l.csv", "model=sum", "ridge=2");
        assertThat(folder.warnings).hasSize(2).allMatch(warning -> warning.contains("the sum model has no use for"));
    }

    @Test
    void warnsWhenTargetsSeemMisspelled() {
        folder.with("t.csv", "name,value\nold,2\nYoung,3\n").load("model=reach", "links=l.csv", "targets=t.csv");
        assertThat(folder.warnings).singleElement().asString().contains("'young'");
    }

    @Test
    void warnsOfATotalAmongTheTargets() {
        folder.with("t.csv", "name,value\nold,2\nyoung,3\nTotal,5\n")
                .load("model=reach", "links=l.csv", "targets=t.csv");
        assertThat(folder.warnings).singleElement().asString().contains("line 4", "totals row");
    }

    @Test
    void bothEndsOfAQuadraticLinkAreItems() {
        folder.with("l.csv", "item,target,weight\nb,a,-0.5\n");
        Problem problem = folder.load("model=quadratic", "links=l.csv").problem();
        assertThat(problem.items().name(problem.model().links().orElseThrow().target(0)))
                .isEqualTo("a");
        assertThat(folder.with("i.csv", "name\nb").fault("i.csv", "model=quadratic", "links=l.csv"))
                .startsWith("l.csv, line 2, column 2 (target): 'a' is not an item");
    }
}
