package org.subascent.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpreadsheetCsvTest {
    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+41 calls", "-10% offer", "@home", " =1+1", "\t=1+1"})
    void aNameLikeAFormulaStaysText(String name) throws IOException {
        assertThat(csv(name)).isEqualTo("name,x\r\n'" + name + ",-1.5\r\n");
    }

    @Test
    void separatorsAndQuotesAreQuoted() throws IOException {
        assertThat(csv("tv, \"prime\"")).isEqualTo("name,x\r\n\"tv, \"\"prime\"\"\",-1.5\r\n");
    }

    @Test
    void accentsBringTheMarkThatExcelNeeds() throws IOException {
        assertThat(csv("télé")).isEqualTo("\uFEFFname,x\r\ntélé,-1.5\r\n");
    }

    private static String csv(String name) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SpreadsheetCsv.write(
                out, 1, List.of(new TextColumn("name", row -> name)), List.of(new FigureColumn("x", row -> -1.5)));
        return out.toString(UTF_8);
    }
}
