package org.subascent.io.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.subascent.io.input.NumPyBytes.array;
import static org.subascent.io.input.NumPyBytes.dict;
import static org.subascent.io.input.NumPyBytes.encode;
import static org.subascent.io.input.NumPyBytes.npy;
import static org.subascent.io.input.NumPyBytes.sparse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.subascent.problem.Features;
import org.subascent.problem.Links;
import org.subascent.problem.Problem;

class NumPyFormsTest {
    private static final List<String> LINKS = List.of("0>0 1.0", "0>2 2.0", "1>1 3.0");
    private static final byte[] DENSE = array("<f8", "(2, 3)", 1, 0, 2, 0, 3, 0);

    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path root) {
        folder = new Folder(root);
    }

    private Problem load(byte[] file, String... keys) {
        // Without an ending, since the content tells the format.
        return folder.with("m", file)
                .load(Folder.and(keys, "links=m", "model=facility", "defaults.curve=linear"))
                .problem();
    }

    private List<String> links(byte[] file, String... keys) {
        Problem problem = load(file, keys);
        return Folder.links(problem, " ");
    }

    private static NumPyBytes csr(String index) {
        return sparse("csr", 2, 3)
                .with("indptr", index, 0, 2, 3)
                .with("indices", index, 0, 2, 1)
                .with("data", "<f8", 1, 2, 3);
    }

    @ParameterizedTest
    @CsvSource({"true, <i4", "false, <i4", "true, >i8", "false, <u2"})
    void everySparseFormat(boolean compressed, String index) {
        NumPyBytes csc = sparse("csc", 2, 3)
                .with("indptr", index, 0, 1, 2, 3)
                .with("indices", index, 0, 1, 0)
                .with("data", ">f4", 1, 3, 2);
        NumPyBytes coo = sparse("coo", 2, 3)
                .with("row", index, 1, 0, 0)
                .with("col", index, 1, 0, 2)
                .with("data", "<i2", 3, 1, 2)
                .with("_is_array", array("|b1", "()", 1));
        for (NumPyBytes matrix : List.of(csr(index), csc, coo)) {
            assertThat(links(matrix.zip(compressed))).isEqualTo(LINKS);
            assertThat(folder.warnings).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void everyVersionAndOrder(int version) {
        assertThat(links(npy(version, dict("<f8", false, "(2L, 3L)"), encode("<f8", 1, 0, 2, 0, 3, 0))))
                .isEqualTo(LINKS);
        assertThat(links(npy(version, dict(">i4", true, "(2, 3)"), encode(">i4", 1, 0, 0, 3, 2, 0))))
                .isEqualTo(LINKS);
    }

    @ParameterizedTest
    @CsvSource({
        "|b1, 1, 1",
        "|i1, -3, -3",
        "|u1, -1, 255",
        ">i2, -300, -300",
        "<u2, -1, 65535",
        "<i4, -70000, -70000",
        ">u4, -1, 4294967295",
        ">i8, -1e15, -1e15",
        "<u8, -1, 18446744073709551616",
        "<f2, 13653, 0.333251953125",
        ">f2, -16384, -2",
        "<f2, 1, 5.9604644775390625e-8",
        ">f4, 0.1, 0.10000000149011612",
        ">f8, 0.1, 0.1"
    })
    void everyNumberType(String dtype, double stored, double meant) {
        assertThat(features(array(dtype, "(1, 2)", 0, stored)).get(0, 1)).isEqualTo(meant);
    }

    @Test
    void gzip() throws IOException {
        for (byte[] file : List.of(DENSE, csr("<i4").zip(false))) {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
                out.write(file);
            }
            assertThat(links(packed.toByteArray())).isEqualTo(LINKS);
        }
    }

    @Test
    void repeatsAreSummedAndZerosDropped() {
        NumPyBytes matrix = sparse("csr", 2, 3).with("indptr", "<i4", 0, 4, 6).with("indices", "<i4", 2, 1, 2, 0, 2, 2);
        assertThat(links(matrix.with("data", "<f8", 1, 0, 1, 5, 4, -4).zip(true)))
                .containsExactly("0>2 2.0", "0>0 5.0");
        assertThat(links(matrix.with("data", "<f4", 1, 0, 1e-9, 0, 0, 0).zip(true)))
                .containsExactly("0>2 1.0");
        assertThat(links(matrix.with("data", "|b1", 1, 0, 1, 0, 0, 1).zip(true), "defaults.weight=0.5"))
                .containsExactly("0>2 0.5", "1>2 0.5");
    }

    @Test
    void rowsAndColumnsFollowTheTables() {
        folder.with("i.csv", "name\nz\na\n").with("t.csv", "name,value\nq,5\np,6\nr,7\n");
        assertThat(links(DENSE, "items=i.csv")).containsExactly("z>0 1.0", "z>2 2.0", "a>1 3.0");
        Links links = load(DENSE, "targets=t.csv").model().links().orElseThrow();
        assertThat(List.of(links.targetValue(0), links.targetValue(2))).containsExactly(5.0, 7.0);
    }

    @Test
    void theFlagsOfLinksApply() {
        byte[] square = array("<f8", "(2, 2)", 0, 4, 0, 9);
        assertThat(links(square, "undirected=yes")).containsExactlyInAnyOrder("0>1 4.0", "1>0 4.0", "1>1 9.0");
        assertThat(links(square, "unweighted=yes")).containsExactly("0>1 1.0", "1>1 1.0");
        assertThat(links(square, "radius=4", "defaults.weight=2")).containsExactly("0>0 2.0", "0>1 2.0", "1>0 2.0");
        assertThat(links(csr("<i4").with("data", "<f8", 0, 2, 3).zip(true), "radius=1"))
                .containsExactly("0>0 1.0");
    }

    @Test
    void warnsOfDistancesAndOfAHeader() {
        load(array("<f8", "(3, 3)", 0, 1, 2, 1, 0, 3, 2, 3, 0), "header=yes");
        assertThat(folder.warnings).hasSize(2);
        assertThat(folder.warnings.get(0)).startsWith("--header: left out");
        assertThat(folder.warnings.get(1)).startsWith("m: is 0 on its diagonal");
    }

    @Test
    void featuresInEitherOrderAndByChoice() {
        byte[] byColumns = npy(1, dict("<f8", true, "(2, 3)"), encode("<f8", 1, 0, 0, 3, 2, 0));
        for (byte[] file : List.of(DENSE, byColumns)) {
            Features chosen = features(file, "featureColumns=3,2");
            assertThat(chosen.dimension()).isEqualTo(2);
            assertThat(List.of(chosen.get(0, 0), chosen.get(0, 1), chosen.get(1, 0), chosen.get(1, 1)))
                    .containsExactly(2.0, 0.0, 0.0, 3.0);
        }
        assertThat(folder.load("features=f", "model=logdet").problem().items().name(0))
                .isEqualTo("0");
    }

    private Features features(byte[] file, String... keys) {
        return folder.with("f", file)
                .load(Folder.and(keys, "features=f", "model=logdet"))
                .problem()
                .model()
                .features()
                .orElseThrow();
    }
}
