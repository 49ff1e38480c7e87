package org.subascent.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MisreadItemsTest {
    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path root) {
        folder = new Folder(root);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            channel,coef,alpha,inflexion/tv,9,2,5      > --default curve=hill --column height=coef --column scale=inflexion --column shape=alpha
            name,beta,alpha,slope,EC 50/tv,9,0.5,2,5   > --column scale='EC 50' --column shape=slope
            name,height,exponent/tv,9,0.5              > --default curve=power --column shape=exponent
            name,curve,coef/tv,log,9                   > give --column height=coef (or --default height=1
            name,weight,profit/a,3,4                   > --column height=profit --column cost=weight, with --default curve=threshold
            name,hieght/tv,3                           > --column height=hieght
            name,max,p1,p2/tv,1,2,3                    > 'p1', 'p2' are not used; name the curves' columns
            name,kind/tv,Hill                          > 'kind' is not used
            name,curve,a,b/tv,hill,1,2                 > --default height=1 if all items respond alike
            channel,parameter,value/a,k,1/a,b,2        > its names repeat
            channel,spend,revenue/a,1,2/a,2,3          > give it as --points
            channel,alpha,lam,beta/tv,0.4,2,0.3        > fitted on scaled data
            ,mean,sd,hdi_3%/saturation_lam[tv],2,1,0.1 > looks like a posterior summary
            Spend,tv,web/0,0,0/10,4,5                  > give it as --points
            ,tv,web/0,0,0/10,4,5                       > give it as --points
            channel,spend,response/tv,1,2/tv,2,3       > give it as --points
            channel,0,10,20/tv,0,4,5                   > give it as --points
            """)
    void curvesThatWouldNotBeReadAreRefused(String table, String advice) {
        assertThat(folder.itemsFault(table.replace('/', '\n'))).contains(advice);
    }

    @Test
    void aDefaultCurveDoesNotHideUnreadParameters() {
        String table = "name,coef,note\ntv,9,x\n";
        assertThat(folder.itemsFault(table, "defaults.curve=hill")).contains("--column height=coef");
        assertThat(folder.items(table, "defaults.curve=hill", "defaults.height=1")
                        .height(0))
                .isEqualTo(1);
    }

    @Test
    void otherModelsAndColumnsOfWordsNeedNoCurves() {
        assertThat(folder.items("name,cost,owner\ntv,2,sales\n").cost(0)).isEqualTo(2);
        folder.with("l.csv", "item,target\ntv,a\n").items("name,note\ntv,7\n", "model=concave", "links=l.csv");
        assertThat(folder.warnings).containsExactly("t.csv: column 'note' is not used");
    }

    @Test
    void aHintGoesByMeaningOrIsLeftOut() {
        folder.items("name,curve,height,cost,alpha,share,weight\ntv,hill,1,1,2,3,4\n");
        assertThat(folder.warnings)
                .containsExactly(
                        "t.csv: column 'alpha' is not used; if it is the shape, give --column shape=alpha",
                        "t.csv: column 'share' is not used",
                        "t.csv: column 'weight' is not used");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            name,curve,shape/a,hill,2/b,hill,/c,hill,n-a > t.csv, line 3, column 3 (shape): has no value, so it is taken as 1, as on 1 more row
            name,height/a,2/b,NA                         > t.csv, line 3, column 2 (height): has no value
            name,curve/a,hill/b,                         > t.csv, line 3, column 2 (curve): has no curve, so it is a straight line
            name,height,shape/a,1,2                      > t.csv, line 2 (curve): has no curve, so it is a straight line and its shape is not used
            """)
    void aBlankAmongFilledCellsGetsAWarning(String table, String warning) {
        folder.items(table.replace('/', '\n').replace("n-a", "n/a"));
        assertThat(folder.warnings).singleElement().asString().startsWith(warning);
    }

    @Test
    void aBlankThatIsUnusedOrHasADefaultGetsNone() {
        folder.items("name,curve,scale,shape\na,hill,3,2\nb,tanh,3,\nc,linear,,\n");
        assertThat(folder.warnings).isEmpty();
        folder.items("name,curve,shape\na,hill,2\nb,hill,\n", "defaults.shape=1");
        assertThat(folder.warnings).isEmpty();
    }

    @Test
    void blankDrawsWeightsAndValuesGetOneToo() {
        folder.with("d.csv", "name,height\na,2\na,\n").load("draws=d.csv");
        assertThat(folder.warnings)
                .singleElement()
                .asString()
                .startsWith("d.csv, line 3, column 2 (height): has no value");
        folder.with("l.csv", "item,target,weight\na,x,2\na,y,\n")
                .with("v.csv", "name,value\nx,\ny,3\n")
                .load("model=concave", "links=l.csv", "targets=v.csv");
        assertThat(folder.warnings).hasSize(2);
        assertThat(folder.warnings.get(0)).startsWith("l.csv, line 3, column 3 (weight): has no value");
        assertThat(folder.warnings.get(1)).startsWith("v.csv, line 2, column 2 (value): has no value");
    }

    @Test
    void aNegativeHeightIsToldWhatToDo() {
        assertThat(folder.itemsFault("name,height\na,4\nb,-0.3\n")).contains("line 3", "set its height to 0");
        assertThat(folder.with("d.csv", "name,height\na,2\na,-1\n").fault("draws=d.csv"))
                .contains("line 3", "set the negative draws to 0");
    }
}
