package org.subascent.io.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0");
    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path root) {
        folder = new Folder(root);
    }

    @Test
    void sheetsNamedForTheTablesAreAWholeProblem() throws IOException {
        sheet(
                "Problem",
                List.of("key", "value"),
                List.of("model", "reach"),
                List.of("budget", 1.234),
                List.of("defaults.cost", 2));
        sheet(
                "Items",
                List.of("Plan"),
                List.of(),
                List.of("name", "max", "curve"),
                List.of("tv", 1.234, "hill"),
                List.of(7));
        sheet("links", List.of("item", "target", "weight"), List.of("tv", "a", 0.5), List.of("7", "a", "25%"));
        sheet("target", List.of("name"));
        LoadedProblem loaded = save().load("w.xlsx");
        assertThat(Folder.describe(loaded.problem().items()))
                .containsExactly("tv 0.0..1.234 hill", "7 0.0..Infinity linear");
        assertThat(loaded.problem().budget()).isEqualTo(1.234);
        assertThat(loaded.problem().items().cost(1)).isEqualTo(2);
        assertThat(loaded.problem().model().links().orElseThrow().weight(1)).isEqualTo(0.25);
        assertThat(folder.warnings).contains("w.xlsx: sheet 'target' is not used; did you mean 'targets'?");
    }

    @Test
    void periodsAndTheCalendarAreSheetsAndACountWinsOverThem() throws IOException {
        sheet("problem", List.of("tail", 2), List.of("steady", "yes"));
        sheet("items", List.of("name", "height", "carryover"), List.of("tv", 2, 0.5));
        sheet("Periods", List.of("week", "season"), List.of(1, 0.5), List.of(2, 2));
        sheet("Calendar", List.of("name", "week", "cost"), List.of("tv", 2, 3));
        LoadedProblem loaded = save().load("w.xlsx");
        assertThat(loaded.summary()).isEqualTo("1 item, 2 periods and a tail of 2, steady");
        assertThat(loaded.problem().items().cost(0)).isEqualTo(4);
        assertThat(folder.warnings).isEmpty();
        assertThat(folder.load("w.xlsx", "periods=5").problem().items().cost(0)).isEqualTo(7);
    }

    @Test
    void theOnlyFilledSheetIsTheTableAndShownZerosStay() throws IOException {
        sheet("Sheet1", List.of("name", "max"), List.of(7, 3))
                .style(1, 0)
                .format("000")
                .set();
        sheet("Sheet2");
        assertThat(Folder.describe(save().load("w.xlsx").problem().items())).containsExactly("007 0.0..3.0 linear");
    }

    @Test
    void aCellShownAsAPercentageIsAShareOfTheBudget() throws IOException {
        sheet("items", List.of("name", "height", "tier"), List.of("tv", 2, 1), List.of("radio", 1, 2));
        sheet("Constraints", List.of("where", "max"), List.of("tier=1", 0.25), List.of("tier=2", 0.25))
                .style(1, 1)
                .format("0%")
                .set();
        assertThat(Folder.constraints(save().load("w.xlsx", "budget=100").problem()))
                .containsExactly("tier=1 0.0..25.0: tv 1.0", "tier=2 0.0..0.25: radio 1.0");
        assertThat(folder.warnings).isEmpty();
    }

    @Test
    void aDateIsNoNumber() throws IOException {
        Worksheet sheet = sheet("items", List.of("name", "shape"), List.of("tv"));
        sheet.value(1, 1, LocalDate.of(2024, 5, 1));
        sheet.style(1, 1).format("d-mmm").set();
        assertThat(save().fault("w.xlsx"))
                .isEqualTo("w.xlsx, sheet items, row 2, column B (shape): '2024-05-01' is not a number");
    }

    @Test
    void aFormulaWithoutAValueIsNotAnEmptyCell() throws IOException {
        sheet("items", List.of("name", "max"), List.of("tv")).formula(1, 1, "1+2");
        assertThat(save().fault("w.xlsx")).contains("row 2, column B", "never worked out");
    }

    @Test
    void aFormulaThatOpenpyxlLeftEmptyIsRefusedWhereItIsRead() throws IOException {
        sheet("items", List.of("name", "max", "height"), List.of("tv", 777, 2));
        assertThat(saveWith("<f>1+2</f><v />", "n", true).fault("w.xlsx"))
                .startsWith("w.xlsx, sheet items, row 2, column B (max): has a formula that was never worked out");
    }

    @Test
    void anUncalculatedFormulaDoesNoHarmInAnUnusedColumnOrATotalsRow() throws IOException {
        sheet("items", List.of("name", "height", "notes"), List.of("tv", 2, 777), List.of("Total", 777));
        assertThat(Folder.describe(saveWith("<f>1+2</f>", "n", true)
                        .load("w.xlsx")
                        .problem()
                        .items()))
                .containsExactly("tv 0.0..Infinity linear");
        assertThat(folder.warnings).hasSize(2).noneMatch(warning -> warning.contains("formula"));
    }

    @Test
    void aFormulaThatASpreadsheetFoundEmptyIsAnEmptyCell() throws IOException {
        sheet("items", List.of("name", "max"), List.of("tv", 777));
        assertThat(saveWith("<f>T(1)</f><v></v>", "str", false)
                        .load("w.xlsx")
                        .problem()
                        .items()
                        .max(0))
                .isInfinite();
        assertThat(folder.warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSavedZeroIsDoubtedOnlyIfTheWorkbookAwaitsCalculation(boolean awaits) throws IOException {
        sheet("problem", List.of("budget", 777));
        sheet("items", List.of("name", "max"), List.of("tv", 777), List.of("radio", 777));
        assertThat(saveWith("<f>1+2</f><v>0</v>", "n", awaits)
                        .load("w.xlsx")
                        .problem()
                        .items()
                        .max(0))
                .isZero();
        assertThat(folder.warnings).hasSize(awaits ? 2 : 0);
        if (awaits) {
            assertThat(folder.warnings.get(0)).contains("sheet problem, row 1, column B: has a formula", "saved as 0");
            assertThat(folder.warnings.get(1)).contains("row 2, column B (max): has a formula", "1 more cell");
        }
    }

    @Test
    void anIsoDateReadsLikeAnyOtherDate() throws IOException {
        sheet("items", List.of("name", "height", "updated"), List.of("a t=\"d\"", 2, 777));
        sheet("periods", List.of("week"), List.of(777));
        sheet("calendar", List.of("name", "week", "cost"), List.of("a t=\"d\"", "2026-01-05", 3));
        LoadedProblem loaded =
                saveWith("<v>2026-01-05T00:00:00</v>", "d", false).load("w.xlsx");
        assertThat(loaded.problem().items().name(0)).startsWith("a t=\"d\"");
        assertThat(loaded.problem().items().cost(0)).isEqualTo(3);
    }

    @Test
    void refusesWhatIsNotAWholeWorkbook() throws IOException {
        sheet("a", List.of("name"));
        sheet("b", List.of("name"));
        assertThat(save().fault("w.xlsx")).isEqualTo("w.xlsx: has no sheet named items; its sheets are a, b");
        assertThat(folder.with("w.xlsx", Arrays.copyOf(bytes.toByteArray(), 300))
                        .fault("w.xlsx"))
                .contains("damaged");
        byte[] old = {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0};
        assertThat(folder.with("w.xls", old).fault("w.xls")).contains("save it as plain .xlsx");
    }

    @Test
    void aDamagedPartIsReportedWithoutTheParsersWords() throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
            zip.write(new byte[] {'<', 'a', ' ', '<'});
        }
        assertThat(folder.with("w.xlsx", bytes.toByteArray()).fault("w.xlsx"))
                .isEqualTo("w.xlsx: is damaged, or is not an .xlsx workbook");
    }

    private Worksheet sheet(String name, List<?>... rows) {
        Worksheet sheet = book.newWorksheet(name);
        for (int r = 0; r < rows.length; r++) {
            for (int c = 0; c < rows[r].size(); c++) {
                if (rows[r].get(c) instanceof Number number) {
                    sheet.value(r, c, number);
                } else {
                    sheet.value(r, c, rows[r].get(c).toString());
                }
            }
        }
        return sheet;
    }

    /** Saves the workbook with this content and type in every cell that holds 777. */
    private Folder saveWith(String content, String type, boolean awaitsCalculation) throws IOException {
        book.finish();
        ByteArrayOutputStream changed = new ByteArrayOutputStream();
        try (ZipFile zip = new ZipFile(folder.with("plain.xlsx", bytes.toByteArray())
                        .path("plain.xlsx")
                        .toFile());
                ZipOutputStream copy = new ZipOutputStream(changed)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                copy.putNextEntry(new ZipEntry(entry.getName()));
                copy.write(new String(zip.getInputStream(entry).readAllBytes(), UTF_8)
                        .replace("t=\"n\"><v>777</v>", "t=\"" + type + "\">" + content)
                        .replace("</workbook>", "<calcPr fullCalcOnLoad=\"" + awaitsCalculation + "\"/></workbook>")
                        .getBytes(UTF_8));
            }
        }
        return folder.with("w.xlsx", changed.toByteArray());
    }

    private Folder save() throws IOException {
        book.finish();
        return folder.with("w.xlsx", bytes.toByteArray());
    }
}
