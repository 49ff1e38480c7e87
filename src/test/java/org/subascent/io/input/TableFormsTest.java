package org.subascent.io.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.subascent.problem.Items;

class TableFormsTest {
    private static final String CLEAN = "name,min,max,curve\nPaid search,1.5,2000,hill\nCafé,0,,log\n";
    private static final List<String> EXPECTED = List.of("Paid search 1.5..2000.0 hill", "Café 0.0..Infinity log");

    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path root) {
        folder = new Folder(root);
    }

    static Stream<String> ordinaryForms() {
        return Stream.of(
                CLEAN,
                CLEAN.strip(),
                "\ufeff" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                CLEAN.replace(",", " , "),
                CLEAN.replace(',', ';').replace('.', ','),
                "sep=:\n" + CLEAN.replace(',', ':'),
                "Media plan, third quarter\nChannel\n\n" + CLEAN,
                "\"Q3\" plan\n" + CLEAN,
                "# name and max are needed\n" + CLEAN + "# end\n",
                CLEAN.replace("\n", ",,\n,,,,,\n\n"),
                ",,,,\n,name,min,max,curve\n,Paid search,1.5,2000,hill\n,Café,0,,log\n",
                " CURVE ,Upper,Channel,Lower Bound\nHill,2000,Paid search,1.5\nLOG,none,Café,0\n",
                "name,min (€),\"max\nspend\",curve\nPaid search,1.5,2000,hill\nCafé,0,Inf,log\n",
                "name, min, max, curve\n\"Paid search\", \"1.5\", \"2,000\", hill\nCafé, 0, , log\n",
                "\"\",\"name\",\"min\",\"max\",\"curve\"\n\"1\",\"Paid search\",1.5,2e+03,\"hill\"\n\"2\",\"Café\",0,NA,\"log\"\n",
                "\"\",\"min\",\"max\",\"curve\"\n\"Paid search\",1.5,2000,\"hill\"\n\"Café\",0,NA,\"log\"\n",
                "\"name\" \"min\" \"max\" \"curve\"\n\"1\" \"Paid search\" 1.5 2000 \"hill\"\n\"2\" \"Café\" 0 NA \"log\"\n",
                """
                name         min  max   curve
                Paid search  1.5  2000  hill
                Café         0          log
                """,
                """
                name         min spend  max spend  curve
                Paid search  1.5        2 000      hill
                Café         0                     log
                """,
                """
                         name min  max curve
                1 Paid search 1.5 2000  hill
                2        Café 0.0   NA   log
                """);
    }

    @ParameterizedTest
    @MethodSource("ordinaryForms")
    void anOrdinaryFileReadsLikeACleanOne(String text) {
        assertThat(Folder.describe(folder.items(text))).isEqualTo(EXPECTED);
        assertThat(folder.warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM", "windows-1252"})
    void readsEncodings(String charset) {
        folder.with("t.csv", CLEAN.getBytes(Charset.forName(charset)));
        assertThat(Folder.describe(folder.load("t.csv").problem().items())).isEqualTo(EXPECTED);
        assertThat(folder.warnings).hasSize(charset.equals("windows-1252") ? 1 : 0);
    }

    @Test
    void anotherCodePageIsNamedByFlag() {
        folder.with("t.csv", "name,max\nРадио,5\n".getBytes(Charset.forName("windows-1251")));
        assertThat(folder.load("t.csv", "encoding=windows-1251")
                        .problem()
                        .items()
                        .name(0))
                .isEqualTo("Радио");
    }

    @Test
    void refusesAStrayByteAmongUtf8OnItsLine() {
        byte[] bytes = "name,max\na,1\nb?,2\nÜber,3\nCafé,4\n".getBytes(UTF_8);
        bytes[14] = (byte) 0xe9;
        assertThat(folder.with("t.csv", bytes).fault("t.csv")).startsWith("t.csv, line 3: the text is not valid UTF-8");
    }

    @Test
    void findsWindows1252FarIntoAFile() {
        String rows = IntStream.range(0, 30_000).mapToObj(i -> "n" + i + ",1\n").collect(Collectors.joining());
        folder.with("t.csv", ("name,max\n" + rows + "€ café,2\n").getBytes(Charset.forName("windows-1252")));
        assertThat(folder.load("t.csv").problem().items().name(30_000)).isEqualTo("€ café");
    }

    @Test
    void readsGzipFromAFileAndFromStandardInput() throws IOException {
        byte[] packed = gzip(CLEAN.getBytes(UTF_8));
        assertThat(Folder.describe(
                        folder.with("t.gz", packed).load("t.gz").problem().items()))
                .isEqualTo(EXPECTED);
        assertThat(folder.with("t.gz", Arrays.copyOf(packed, packed.length - 12))
                        .fault("t.gz"))
                .contains("cut short");
        InputStream before = System.in;
        try {
            System.setIn(new ByteArrayInputStream(packed));
            assertThat(Folder.describe(folder.load("items=-").problem().items()))
                    .isEqualTo(EXPECTED);
        } finally {
            System.setIn(before);
        }
        assertThat(folder.fault("items=-", "points=-")).isEqualTo("only one file can come from standard input");
    }

    @Test
    void namesAreText() {
        Items items = folder.items("name,max\n007,1\n7,1\nNA,1\n東京,1\n\"a, \"\"b\"\"\",1\n=\"08\",1\n#1 radio,1\n");
        assertThat(IntStream.range(0, 7).mapToObj(items::name))
                .containsExactly("007", "7", "NA", "東京", "a, \"b\"", "08", "#1 radio");
    }

    @Test
    void aNameMatchesHoweverItsAccentsAndSpacesAreStoredAndKeepsItsSpelling() {
        folder.with("p.csv", "name,x,y\nCafé,1,2\nPaid search,1,2\n");
        Items items = folder.items("name\nCafe\u0301\nPaid\u00a0search\n", "points=p.csv");
        assertThat(Folder.describe(items))
                .containsExactly("Cafe\u0301 0.0..Infinity table", "Paid\u00a0search 0.0..Infinity table");
    }

    @Test
    void warnsOfAMisspelledColumn() {
        folder.items("name,scale,hieght\ntv,2,3\n");
        assertThat(folder.warnings)
                .containsExactly(
                        "t.csv: column 'hieght' is not used; if it is the height, give --column height=hieght");
    }

    @Test
    void aFlagNamesTheHeadingOfAColumn() {
        String table = "Medium,height,max,Ceiling\ntv,2,3,9\n";
        assertThat(folder.itemsFault(table)).contains("no column is headed name", "--column name=HEADING");
        assertThat(folder.items(table, "columns.name=medium", "columns.max=Ceiling")
                        .max(0))
                .isEqualTo(9);
        assertThat(folder.itemsFault(table, "columns.name=medium", "columns.max=Roof"))
                .contains("has the heading 'Roof'");
    }

    @Test
    void leavesOutATotalsRowAloud() {
        String table = "name,max\ntv,3\nradio,4\nGrand Total:,7\n";
        assertThat(folder.items(table).size()).isEqualTo(2);
        assertThat(folder.warnings).singleElement().asString().contains("line 4", "--keep-totals");
        assertThat(folder.items(table, "keepTotals=yes").size()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Total video,7", "Source: finance,"})
    void warnsOfALastRowThatMayBeNoItem(String row) {
        assertThat(folder.items("name,max\ntv,3\n" + row).size()).isEqualTo(2);
        assertThat(folder.warnings).singleElement().asString().contains("line 3", "read as an item");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            name,max/tv,1,5            > t.csv, line 2: has 3 cells, but the header has 2
            name,min,max/tv,1,2/web,1  > t.csv, line 3: has 2 cells, but the header has 3
            name,max,note/a,1,"x/b,2,y > t.csv, line 2: a quote opens here and never closes
            name,max/a,1/"b"c,2        > t.csv, line 3: text follows a closing quote
            name,max/a,1//,2           > t.csv, line 4, column 1 (name): is empty
            name,max/"a/b",1/c,x       > t.csv, line 4, column 2 (max): 'x' is not a number
            name,max,MAX/a,1,2         > t.csv, line 1: columns 2 and 3 both stand for max
            name,max/a,1/b,2/a,3       > t.csv, line 4, column 1 (name): 'a' is repeated; it is also on line 2
            name,max                   > t.csv: has no rows below its header
            //                         > t.csv: is empty
            """)
    void refusesABrokenTableAtItsPlace(String table, String message) {
        assertThat(folder.itemsFault(table.replace('/', '\n'))).startsWith(message);
    }

    @Test
    void messagesHoldNoControlCharacters() {
        assertThat(folder.itemsFault("name,max\na,\"1\n\u001b[2J\"\n"))
                .doesNotContain("\n", "\u001b")
                .contains("[2J");
        folder.items("name,height,no\u001bte\na,1,1\n");
        assertThat(folder.warnings).singleElement().asString().doesNotContain("\u001b");
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
