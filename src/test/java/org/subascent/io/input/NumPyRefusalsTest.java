package org.subascent.io.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.subascent.io.input.NumPyBytes.array;
import static org.subascent.io.input.NumPyBytes.dict;
import static org.subascent.io.input.NumPyBytes.npy;
import static org.subascent.io.input.NumPyBytes.sparse;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumPyRefusalsTest {
    private static final byte[] DENSE = array("<f8", "(2, 3)", 1, 0, 2, 0, 3, 0);

    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path root) {
        folder = new Folder(root).with("2.csv", "name\na\nb\n").with("3.csv", "name\na\nb\nc\n");
    }

    private String fault(byte[] file, String... keys) {
        return folder.with("m.npz", file).fault(Folder.and(keys, "links=m.npz", "model=facility"));
    }

    private String fault(NumPyBytes matrix, String... keys) {
        return fault(matrix.zip(true), keys);
    }

    private String featuresFault(byte[] file, String... keys) {
        return folder.with("f.npy", file).fault(Folder.and(keys, "features=f.npy", "model=logdet"));
    }

    private static NumPyBytes csr() {
        return sparse("csr", 2, 3)
                .with("indptr", "<i4", 0, 2, 3)
                .with("indices", "<i4", 0, 2, 1)
                .with("data", "<f8", 1, 2, 3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "|O; (2, 2); holds pickled Python objects",
                "<c16; (2, 2); holds complex numbers",
                "<U3; (2, 2); holds text",
                "<f16; (2, 2); holds values of the dtype 'f16'",
                "<f8; (0, 2); has the shape (0, 2), and so no cells",
                "<f8; (0,); has the shape (0,), but a matrix has two dimensions",
                "<f8; (-1, 2); its header is damaged: '-1' cannot be a length",
                "<f8; (50000, 50000); is cut short: the shape (50000, 50000) of float64 takes 20,000,000,000 bytes",
                "<f8; (4294967296, 4294967296); announces the shape (4294967296, 4294967296) of float64, more than"
            })
    void headers(String dtype, String shape, String cause) {
        assertThat(fault(npy(1, dict(dtype, false, shape), new byte[0]))).startsWith("m.npz: " + cause);
    }

    @Test
    void otherContents() {
        assertThat(fault(new byte[] {(byte) 0x80, 4, 1, 2, 3, 4, 5})).contains("is a Python pickle");
        assertThat(fault(npy(4, "", new byte[0]))).contains("has version 4");
        assertThat(fault(npy(2, " ".repeat(9), new byte[0]))).contains("gives no dtype");
        assertThat(fault(npy(1, "{'descr': [('a', '<f8')]}", new byte[0]))).contains("records with named fields");
        assertThat(fault(Arrays.copyOf(DENSE, DENSE.length + 1))).contains("holds several arrays");
        assertThat(fault(new NumPyBytes().with("arr_0", DENSE))).contains("an archive of 'arr_0'", "numpy.save");
        assertThat(fault(sparse("bsr", 2, 2))).contains("'bsr'", ".tocsr()");
        assertThat(fault(sparse("coo", 2, 2))).contains("lacks the array 'data'");
        assertThat(fault(csr().with("data", "|O", 1, 2, 3))).contains("array 'data': holds pickled");
        assertThat(folder.with("m.npz", DENSE).fault("m.npz")).contains("cannot give the items", "--links");
        assertThat(featuresFault(csr().zip(true))).contains("where a dense matrix is needed");
    }

    @Test
    void aFileCutAnywhere() {
        for (byte[] whole : new byte[][] {DENSE, csr().zip(true)}) {
            for (int length = 4; length < whole.length; length++) {
                assertThat(fault(Arrays.copyOf(whole, length))).contains("cut short");
            }
        }
    }

    @Test
    void aChangedNumberFailsTheChecksum() {
        byte[] file = csr().with("data", "|u1", 1, 2, 222).zip(false);
        int at = file.length - 1;
        while (file[at - 1] != 2 || file[at] != (byte) 222) {
            at--;
        }
        file[at] = 7;
        assertThat(fault(file)).isEqualTo("m.npz: array 'data': the packed file is damaged or cut short");
    }

    @Test
    void oversizedArchives() {
        assertThat(fault(csr().with("data", array("<f8", "(400000000,)")))).contains("array 'data': is cut short");
        assertThat(fault(csr().with("shape", "<i8", 3e9, 2))).contains("more than the limit of 200,000,000 rows");
        assertThat(fault(sparse("coo", 3_000_000, 2)
                        .with("row", "<i4", 0)
                        .with("col", "<i4", 0)
                        .with("data", "<f8", 1)))
                .contains("3,000,000 rows", "only 1 link", "give an items table");
        assertThat(fault(csr().with("data", new byte[65 << 20]))).contains("unpacks to more than the limit of 64 MB");
    }

    @Test
    void arraysThatDisagree() {
        assertThat(fault(csr().with("indices", "<i4", 0, 3, 1)))
                .isEqualTo("m.npz: array 'indices': its entry 1 is 3, but the columns are 0 to 2");
        assertThat(fault(csr().with("indices", "<i8", 0, 0x1p32, 1))).contains("is 4294967296");
        assertThat(fault(csr().with("indices", "<f8", 0, 2, 1))).contains("float64, not integers");
        assertThat(fault(csr().with("indptr", "<i4", 0, 3))).contains("'indptr': has 2 numbers", "needs 3");
        assertThat(fault(csr().with("indptr", "<i4", 0, 3, 2))).contains("never fall, but its entry 2 is 2");
        assertThat(fault(csr().with("indices", "<i4", 2, 2, 1).with("data", "|i1", 100, 100, 1)))
                .contains("at row 0, column 2 cannot be added up in int8");
    }

    @Test
    void shapesThatDisagreeWithTheTables() {
        assertThat(fault(csr(), "items=3.csv", "targets=2.csv"))
                .isEqualTo("m.npz: has 2 rows and 3 columns, but the problem has 3 items and 2 targets;"
                        + " it looks transposed, so give its .T");
        assertThat(fault(csr(), "items=2.csv", "targets=2.csv")).endsWith("a row per item and a column per target");
        assertThat(fault(csr(), "model=quadratic")).contains("a row and a column for each item");
        assertThat(fault(csr(), "undirected=yes")).contains("needs a square matrix");
        assertThat(featuresFault(DENSE, "items=3.csv")).contains("2 rows and 3 columns", "3 items", "transposed");
        assertThat(featuresFault(array("|u1", "(1, 4097)", new double[4097]))).contains("only 4,096 features");
    }

    @Test
    void aBadCellIsNamedByRowAndColumn() {
        assertThat(fault(csr().with("data", "<f8", 0, 2, -3)))
                .isEqualTo("m.npz, row 1, column 1: a facility weight must be 0 or more, but is -3.0");
        assertThat(fault(csr().with("data", "<f8", 1, Double.NaN, 3))).startsWith("m.npz, row 0, column 2: is NaN");
        assertThat(fault(csr().with("data", "<f2", 1, 0x7c00, 3))).contains("row 0, column 2", "Infinity");
        assertThat(fault(csr().with("data", "<f8", 9, 2, -3), "radius=5")).contains("row 1, column 1: needs a dist");
        assertThat(featuresFault(array("<f8", "(2, 2)", 1, 2, 3, Double.NaN), "featureColumns=2"))
                .isEqualTo("f.npy, row 1, column 1: must be a finite number, but is NaN");
    }

    @Test
    void flagsThatCannotApply() {
        assertThat(fault(DENSE, "matrix=no")).contains("always a matrix");
        assertThat(fault(DENSE, "columns.weight=3")).contains("no table with a weight column");
        assertThat(fault(csr(), "radius=0.5")).endsWith("the shortest in m.npz is 1.0");
        assertThat(fault(csr().with("data", "|b1", 1, 1, 1), "model=coverage")).contains("--default weight=0.1");
    }
}
