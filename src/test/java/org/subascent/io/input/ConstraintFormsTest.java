package org.subascent.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.subascent.problem.Constraint;

class ConstraintFormsTest {
    private static final String ITEMS = """
            channel,height,price,Sales region,dept,carbon
            tv,3,2,north,R&D,4
            radio,2,1,south,R&D,0.5
            search,1,1,north,NA,0
            """;

    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path root) {
        folder = new Folder(root).with("i.csv", ITEMS);
    }

    private List<String> load(String... keys) {
        return Folder.constraints(
                folder.load(Folder.and(keys, "i.csv", "budget=200")).problem());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sales_region=north<=50           | Sales region=north 0.0..50.0: tv 2.0, search 1.0
            Sales region = south >= 25%      | Sales region=south 50.0..Infinity: radio 1.0
            dept=R&D≤$1,000                  | dept=R&D 0.0..1000.0: tv 2.0, radio 1.0
            dept=R&D & salesregion=north<=5  | dept=R&D&Sales region=north 0.0..5.0: tv 2.0
            dept=NA<=5                       | dept=NA 0.0..5.0: search 1.0
            name=tv<=5                       | channel=tv 0.0..5.0: tv 2.0
            carbon<=60                       | carbon 0.0..60.0: tv 4.0, radio 0.5, search 0.0
            carbon&dept=R&D<=6               | carbon&dept=R&D 0.0..6.0: tv 4.0, radio 0.5
            dept=R&D&carbon<=6               | carbon&dept=R&D 0.0..6.0: tv 4.0, radio 0.5
            1&dept=R&D<=2                    | 1&dept=R&D 0.0..2.0: tv 1.0, radio 1.0
            price>=50%                       | cost 100.0..Infinity: tv 2.0, radio 1.0, search 1.0
            """)
    void readsAFlag(String flag, String constraint) {
        assertThat(load("constraint=" + flag)).containsExactly(constraint);
    }

    @Test
    void flagsAddToTheTableAndTheirColumnsCountAsUsed() {
        folder.with("c.csv", "Where;Max;Name;Note\nSales region=*&dept=*;12,5%;cap;agreed in May\n");
        assertThat(load("constraints=c.csv", "constraint=carbon<=9"))
                .containsExactly(
                        "cap: Sales region=north&dept=R&D 0.0..25.0: tv 2.0",
                        "cap: Sales region=north&dept=NA 0.0..25.0: search 1.0",
                        "cap: Sales region=south&dept=R&D 0.0..25.0: radio 1.0",
                        "carbon 0.0..9.0: tv 4.0, radio 0.5, search 0.0");
        assertThat(folder.warnings).containsExactly("c.csv: column 'Note' is not used");
    }

    @Test
    void numbersThatAConstraintUsesAreNotTakenForUnreadCurves() {
        folder.with("i.csv", "name,carbon\ntv,4\n");
        assertThat(folder.fault("i.csv")).contains("'carbon' is not used");
        assertThat(load("constraint=carbon<=9")).hasSize(1);
    }

    @Test
    void warnsOfWhatItAssumes() {
        folder.with("i.csv", "name,height,region,carbon\ntv,1,north,\nradio,1,,2\nweb,1,North,\nTotal,3,all,2\n")
                .with("c.csv", "where,use,max\nregion=*,carbon,5\nregion=,,\n");
        assertThat(load("constraints=c.csv"))
                .containsExactly(
                        "carbon&region=north 0.0..5.0: tv 0.0",
                        "carbon&region=North 0.0..5.0: web 0.0",
                        "region= 0.0..Infinity: radio 1.0");
        assertThat(folder.warnings)
                .containsExactly(
                        "c.csv, line 3, column 1 (where): has no min and no max, so it limits nothing",
                        "i.csv, line 5: 'Total' is taken for a totals row and left out; --keep-totals keeps it",
                        "i.csv, line 4, column 3 (region): 'North' and 'north' are read as two different names",
                        "i.csv, line 3, column 3 (region): is empty, and region=* puts such items in no group",
                        "i.csv, line 2, column 4 (carbon): has no value, so it is taken as 0, as on 1 more row");
    }

    @Test
    void aTableWithoutRowsHoldsNoConstraint() {
        folder.with("c.csv", "where,min,max\n");
        assertThat(load("constraints=c.csv")).isEmpty();
        assertThat(folder.warnings).contains("c.csv: holds no constraint");
    }

    @Test
    void withoutAnItemsTableThereAreOnlyNames() {
        folder.with("p.csv", "name,x,y\ntv,1,2\nradio,1,3\n");
        assertThat(Folder.constraints(
                        folder.load("points=p.csv", "constraint=name=radio<=4").problem()))
                .containsExactly("name=radio 0.0..4.0: radio 1.0");
        assertThat(folder.fault("points=p.csv", "constraint=region=north<=4")).contains("no items table");
        assertThat(folder.with("c.csv", "max\n3\n").fault("constraints=c.csv")).contains("no problem is given");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            where,max/dep=NA,5                     | c.csv, line 2, column 1 (where): i.csv has no column 'dep'; did you mean 'dept'?
            where,max/owner=ann,5                  | i.csv has no column 'owner'; its columns are channel, height, price, Sales region
            where,max/dept=NA,5/dept=r&d,5         | c.csv, line 3, column 1 (where): no item has 'r&d' as its dept; the nearest is 'R&D'
            where,max/dept=NA&name=tv,5            | no item that meets the conditions before it has 'tv' as its channel; the nearest is 'search'
            where,max/dept!=NA,5                   | 'dept!=NA' is not of the form COLUMN=TEXT
            where,max/dept,5                       | write dept=*
            where,max/#dept=NA,5                   | no column '#dept'
            use,max/carbn,5                        | c.csv, line 2, column 1 (use): i.csv has no column 'carbn'; did you mean 'carbon'?
            use,max/dept,5                         | i.csv, line 2, column 5 (dept): 'R&D' is not a number
            use,max/-1,5                           | a use must be a finite number, 0 or more
            use,max share/carbon,0.5               | c.csv, line 2, column 1 (use): a share of the budget limits spend
            where,max share/dept=*,30              | c.csv, line 2, column 2 (max share): a share of the budget is from 0% to 100%
            where,min/dept=*,-3                    | c.csv, line 2, column 2 (min): a min must be a finite number, 0 or more, but is -3
            wher,max/dept=NA,5                     | c.csv, line 1, column 1: unknown column 'wher'; did you mean 'where'?
            where,min,ceiling/dept=NA,1,5          | c.csv, line 1, column 3: unknown column 'ceiling'; the columns are where, use
            where,use/dept=NA,carbon               | c.csv, line 1: no column is headed min, max, min share or max share
            """)
    void refusesABadTable(String table, String fault) {
        assertThat(folder.with("c.csv", table.replace('/', '\n')).fault("i.csv", "constraints=c.csv"))
                .contains(fault);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            constraint=dept=NA         | a shell takes < and > for itself
            constraint=dept=NA<5       | needs <= or >=
            constraint=dept=NA<=       | needs a limit
            constraint=dept=NA<=lots   | --constraint 'dept=NA<=lots': 'lots' is not a number
            constraint=limits.csv      | --constraints
            constraints=dept=NA<=5     | a single constraint is given with --constraint
            constraint=carbn&dept=*<=5 | did you mean 'carbon'?
            constraint=carbon<=10%     | give the limit on 'carbon' as an amount
            """)
    void refusesABadFlag(String flag, String fault) {
        assertThat(folder.fault("i.csv", flag)).contains(fault);
    }

    @Test
    void aNegativeUseIsNamedByItsCell() {
        assertThat(folder.with("i.csv", ITEMS.replace("0.5", "-0.5")).fault("i.csv", "constraint=carbon<=5"))
                .isEqualTo("i.csv, line 3, column 6 (carbon): a constraint's use must be a finite number, 0 or more,"
                        + " but is -0.5");
    }

    @Test
    void crossingGroupsHoldTheItemsThatAScanFinds() {
        SplittableRandom random = new SplittableRandom(1);
        int[] a = random.ints(3000, 0, 40).toArray();
        int[] b = random.ints(3000, 0, 7).toArray();
        StringBuilder items = new StringBuilder("name,height,a,b\n");
        IntStream.range(0, a.length).forEach(i -> items.append("i" + i + ",1," + a[i] + "," + b[i] + "\n"));
        folder.with("i.csv", items.toString()).with("c.csv", "where,max\na=*&b=*,1\na=*&b=3,1\nb=*,1\na=9,1\n");
        List<Constraint> constraints =
                folder.load("i.csv", "constraints=c.csv").problem().constraints();
        assertThat(constraints).hasSize(40 * 7 + 40 + 7 + 1);
        for (Constraint constraint : constraints) {
            List<String> conditions = List.of(constraint.name().split("&", -1));
            List<Integer> members = new ArrayList<>();
            IntStream.range(0, constraint.size()).forEach(k -> members.add(constraint.item(k)));
            assertThat(members)
                    .isEqualTo(IntStream.range(0, a.length)
                            .filter(i -> List.of("a=" + a[i], "b=" + b[i]).containsAll(conditions))
                            .boxed()
                            .toList());
        }
    }
}
