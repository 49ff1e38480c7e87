package org.subascent.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberFormsTest {
    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path root) {
        folder = new Folder(root);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            1,234.5      > 1234.5
            1.234,5      > 1234.5
            1 234,5 €    > 1234.5
            1'234.50     > 1234.5
            12,34,567    > 1234567
            1.234.567    > 1234567
            $1,234       > 1234
            R$ 12,50     > 12.5
            USD 12       > 12
            0,125        > 0.125
            0.125        > 0.125
            1234.567     > 1234.567
            12,5 %       > 0.125
            7%           > 0.07
            1,234E+03    > 1234
            1.234e-2     > 0.01234
            +.5          > 0.5
            １２．５     > 12.5
            """)
    void readsANumberThatHasOneMeaning(String text, double value) {
        assertThat(folder.items("name;height\ntv;" + text).height(0)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-5", "\u22125", "(5)", "5-", "-$5", "$-5", "($5.00)"})
    void readsNegativeNumbers(String text) {
        assertThat(folder.itemsFault("name;height\ntv;" + text)).contains("but is -5.0;");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NaN",
                "#N/A",
                "-",
                "5k",
                "1,23,4",
                "1.2.3",
                "1 2",
                "0x10",
                "5d",
                "1e",
                "$5%",
                "--5",
                "(5",
                "2024-01-02"
            })
    void refusesWhatIsNoNumber(String text) {
        assertThat(folder.itemsFault("name;max\ntv;" + text))
                .isEqualTo("t.csv, line 2, column 2 (max): '" + text + "' is not a number");
    }

    @Test
    void aLaterCellSettlesTheColumn() {
        assertThat(folder.items("name;max\na;1.234\nb;2,5").max(0)).isEqualTo(1234);
        assertThat(folder.items("name;max\na;1.234\nb;2.5").max(0)).isEqualTo(1.234);
        assertThat(folder.items("name;max\na;1,234\nb;2,5").max(0)).isEqualTo(1.234);
        assertThat(folder.items("name;max\na;1,234\nb;2.5").max(0)).isEqualTo(1234);
    }

    @Test
    void anotherColumnSettlesTheFile() {
        assertThat(folder.items("name;max;cost\na;1.234;0,5").max(0)).isEqualTo(1234);
        assertThat(folder.itemsFault("name;max;cost;scale\na;1.234;0,5;0.5")).contains("could be 1.234 or 1234");
    }

    @ParameterizedTest
    @ValueSource(strings = {"name;max\na;1.234", "name\tmax\na\t1.234", "name,max\na,\"1,234\""})
    void refusesANumberThatStaysAmbiguousUntilTheFlagSettlesIt(String table) {
        assertThat(folder.itemsFault(table))
                .startsWith("t.csv, line 2, column 2 (max)")
                .endsWith("could be 1.234 or 1234; give --decimal point or --decimal comma");
        assertThat(folder.items(table, "decimal=point").max(0)).isEqualTo(table.contains(".") ? 1.234 : 1234);
        assertThat(folder.items(table, "decimal=comma").max(0)).isEqualTo(table.contains(".") ? 1234 : 1.234);
    }

    @Test
    void threeDecimalsInPlainCsvAreDecimals() {
        assertThat(folder.items("name,max\na,1.234").max(0)).isEqualTo(1.234);
    }

    @Test
    void refusesAColumnThatMixesMarksOrCurrencies() {
        assertThat(folder.itemsFault("name;max\na;2,5\nb;2.5")).contains("line 3", "'2,5' on line 2");
        assertThat(folder.itemsFault("name;max\na;2.5", "decimal=comma")).contains("--decimal is comma");
        assertThat(folder.itemsFault("name;max\na;$2\nb;2 €")).contains("line 3", "use one currency");
    }

    @Test
    void warnsThatAPercentageIsNoShareOfTheBudget() {
        folder.items("name,max\na,30%");
        assertThat(folder.warnings).singleElement().asString().contains("not as a share of the budget");
    }
}
