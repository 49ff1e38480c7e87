package org.subascent.io.table;

/** How large input may be. docs/files.md states the same figures. */
public final class Limits {
    public static final int ROWS = 500_000_000;
    public static final int NAMES = 200_000_000;
    public static final int LINE_CHARS = 1_000_000;
    public static final int COLUMNS = 16_384;
    public static final int FEATURES = 4_096;
    public static final int JSON_DEPTH = 16;
    public static final int JSON_CHARS = 1_000_000;
    public static final int NPY_HEADER_BYTES = 65_535;
    public static final long UNPACKED_BYTES = 32L << 30;
    public static final long UNPACKED_WORKBOOK_BYTES = 2L << 30;
    /** Real tables pack at up to about 30 to 1, and a run of one byte at 1,000 to 1. */
    public static final int PACKING_RATIO = 200;
    /** Any file may unpack to this much, whatever its ratio. */
    public static final long FREELY_UNPACKED_BYTES = 64L << 20;
    /** With no items table, a matrix of more rows needs as many links: else a tiny file could make any number of items. */
    public static final int FREELY_NAMED_ROWS = 2_000_000;

    private Limits() {}

    public static long unpackedBytes(long packedBytes, long most) {
        return Math.min(most, Math.max(FREELY_UNPACKED_BYTES, PACKING_RATIO * packedBytes));
    }
}
