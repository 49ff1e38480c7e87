package org.subascent.io.table;

import java.util.List;
import java.util.Locale;

/**
 * What a Matrix Market or KONECT file says about itself in its first lines.
 *
 * @param symmetric each link is listed once and holds both ways
 * @param bipartite the two columns number different things
 * @param entries how many links a matrix announces, or -1
 */
public record GraphHeader(boolean symmetric, boolean bipartite, long entries) {
    static final GraphHeader NONE = new GraphHeader(false, false, -1);

    static boolean isMatrixMarket(String firstLine) {
        return firstLine.strip().toLowerCase(Locale.ROOT).matches("(?s)%%?matrixmarket.*");
    }

    static boolean isKonect(String firstLine) {
        return firstLine.startsWith("%") && List.of("sym", "asym", "bip").contains(words(firstLine.substring(1))[0]);
    }

    static GraphHeader ofKonect(String firstLine) {
        String[] words = firstLine.startsWith("%") ? words(firstLine.substring(1)) : new String[] {""};
        return new GraphHeader(words[0].equals("sym"), words[0].equals("bip"), -1);
    }

    static GraphHeader ofMatrixMarket(String banner, String sizeLine, long sizeLineNumber, CellLocator locator) {
        String[] words = words(banner);
        boolean known = words.length == 5
                && words[2].equals("coordinate")
                && List.of("pattern", "real", "double", "integer").contains(words[3])
                && List.of("general", "symmetric").contains(words[4]);
        if (!known) {
            throw new InputException(locator.cell(1, -1) + ": a Matrix Market file must be 'matrix coordinate',"
                    + " then pattern, real or integer, then general or symmetric");
        }
        if (!sizeLine.strip().matches("\\d{1,18}\\s+\\d{1,18}\\s+\\d{1,18}")) {
            throw new InputException(
                    locator.cell(sizeLineNumber, -1) + ": expected the matrix's counts of rows, columns and entries");
        }
        String[] sizes = words(sizeLine);
        return new GraphHeader(words[4].equals("symmetric"), !sizes[0].equals(sizes[1]), Long.parseLong(sizes[2]));
    }

    private static String[] words(String line) {
        return line.strip().toLowerCase(Locale.ROOT).split("\\s+", -1);
    }
}
