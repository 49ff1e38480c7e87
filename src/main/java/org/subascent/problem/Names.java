package org.subascent.problem;

import java.io.Serializable;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;

/** The items' names, joined in pages: a string each would give the garbage collector a million objects to copy. */
final class Names implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int PER_PAGE = 256;

    private final String[] pages;

    /** Where each name ends in its page. */
    private final int[] ends;

    /** @throws InvalidProblemException if a name is empty or repeated */
    Names(int count, IntFunction<? extends CharSequence> names) {
        ends = new int[count];
        pages = new String[(ends.length + PER_PAGE - 1) / PER_PAGE];
        int[] places = new int[ends.length];
        // A set also costs objects, so it gets only the names whose place in a Bloom filter is taken twice.
        long[] once = new long[Integer.highestOneBit(ends.length / 2 + 1)];
        long[] twice = new long[once.length];

        StringBuilder text = new StringBuilder();
        for (int page = 0; page < pages.length; page++) {
            pages[page] = join(names, page * PER_PAGE, places, text);
            mark(page * PER_PAGE, places, once, twice);
        }
        Set<String> seen = new HashSet<>();
        for (int first = 0; first < ends.length; first += PER_PAGE) {
            check(first, places, twice, seen);
        }
    }

    private String join(IntFunction<? extends CharSequence> names, int first, int[] places, StringBuilder page) {
        page.setLength(0);
        for (int i = first, end = pageEnd(first); i < end; i++) {
            ends[i] =
                    page.append(Objects.requireNonNull(names.apply(i), "name")).length();
            int hash = 0;
            for (int at = start(i); at < ends[i]; at++) {
                hash = 31 * hash + page.charAt(at);
            }
            places[i] = Integer.reverseBytes(hash * 0x9E3779B1);
        }
        return page.toString();
    }

    private void mark(int first, int[] places, long[] once, long[] twice) {
        for (int i = first, end = pageEnd(first); i < end; i++) {
            int word = word(places[i], once);
            long bits = bits(places[i]);
            twice[word] |= (once[word] & bits) == bits ? bits : 0;
            once[word] |= bits;
        }
    }

    private void check(int first, int[] places, long[] twice, Set<String> seen) {
        for (int i = first, end = pageEnd(first); i < end; i++) {
            if (start(i) == ends[i]) {
                throw new InvalidProblemException("items", i, "name", "is empty");
            }
            boolean suspect = (~twice[word(places[i], twice)] & bits(places[i])) == 0;
            if (suspect && !seen.add(get(i))) {
                throw new InvalidProblemException("items", i, "name", "'" + get(i) + "' is repeated");
            }
        }
    }

    private static int word(int place, long[] filter) {
        return (place >>> 12) & (filter.length - 1);
    }

    private static long bits(int place) {
        return (1L << place) | (1L << (place >>> 6));
    }

    private int pageEnd(int first) {
        return Math.min(ends.length, first + PER_PAGE);
    }

    String get(int item) {
        return pages[item / PER_PAGE].substring(start(item), ends[item]);
    }

    private int start(int item) {
        return item % PER_PAGE == 0 ? 0 : ends[item - 1];
    }
}
