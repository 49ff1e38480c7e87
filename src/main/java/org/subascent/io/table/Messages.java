package org.subascent.io.table;

import java.util.Collection;
import java.util.Locale;

/** The parts that messages about input share. */
public final class Messages {
    private static final int LONGEST_QUOTE = 60;

    private Messages() {}

    public static String quote(String text) {
        return "'" + shorten(text) + "'";
    }

    public static String shorten(String text) {
        return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    }

    public static String count(long count, String noun) {
        // Grouped by hand: a formatter would load the locale data on every run.
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return digits + " " + noun + (count == 1 ? "" : "s");
    }

    /** A hint to append to a message, or nothing if no candidate is close. */
    public static String suggestion(String word, Collection<String> candidates) {
        String nearest = nearest(word, candidates);
        boolean close = !nearest.isEmpty() && distance(word, nearest) <= Math.max(1, word.length() / 3);
        return close ? "; did you mean " + quote(nearest) + "?" : "";
    }

    /** The candidate that is the fewest edits away; empty if there is none. */
    public static String nearest(String word, Collection<String> candidates) {
        String nearest = "";
        int least = Integer.MAX_VALUE;
        for (String candidate : candidates) {
            int distance = distance(word, candidate);
            if (distance < least) {
                least = distance;
                nearest = candidate;
            }
        }
        return nearest;
    }

    /** Edits between two words, whatever their case; swapping two neighbours is one edit. */
    private static int distance(String first, String second) {
        String a = shorten(first).toLowerCase(Locale.ROOT);
        String b = shorten(second).toLowerCase(Locale.ROOT);
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
