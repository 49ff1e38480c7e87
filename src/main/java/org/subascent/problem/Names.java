package org.subascent.problem;

import java.util.HashSet;
import java.util.Set;
import java.util.List;
import java.util.Arrays;
import java.util.BitSet;
import java.io.Serializable;
import java.util.Iterator;

/** The items' names, joined in pages: a string each would give the garbage collector a million objects to copy. */
final class Names implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int PER_PAGE = 256;

    private final String[] pages;

    /** Where each name ends in its page. */
    private final int[] ends;

    /** @throws InvalidProblemException if a name is empty or repeated */
    Names(List<String> names) {
        ends = new int[names.size()];
        pages = new String[(ends.length + PER_PAGE - 1) / PER_PAGE];
        int[] hashes = new int[ends.length];
        Iterator<String> each = names.iterator();
        Arrays.setAll(pages, page -> join(each, page * PER_PAGE, hashes));
        check(hashes);
    }

    private String join(Iterator<String> each, int first, int[] hashes) {
        StringBuilder page = new StringBuilder();
        for (int i = first; i < Math.min(ends.length, first + PER_PAGE); i++) {
            String name = each.next();
            hashes[i] = name.hashCode() * 0x9E3779B1;
            ends[i] = page.append(name).length();
        }
        return page.toString();
    }

    /** A set also costs objects, so it holds only the names whose hash has been met twice. */
    private void check(int[] hashes) {
        int bits = (int) Math.min(1 << 30, 64L * Integer.highestOneBit(hashes.length + 1));
        int shift = Integer.numberOfLeadingZeros(bits - 1);
        BitSet once = new BitSet(bits);
        BitSet twice = new BitSet(bits);
        for (int hash : hashes) {
            (once.get(hash >>> shift) ? twice : once).set(hash >>> shift);
        }
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < hashes.length; i++) {
            if (start(i) == ends[i]) {
                throw new InvalidProblemException("items", i, "name", "is empty");
            }
            if (twice.get(hashes[i] >>> shift) && !seen.add(get(i))) {
                throw new InvalidProblemException("items", i, "name", "'" + get(i) + "' is repeated");
            }
        }
    }

    String get(int item) {
        return pages[item / PER_PAGE].substring(start(item), ends[item]);
    }

    private int start(int item) {
        return item % PER_PAGE == 0 ? 0 : ends[item - 1];
    }
}
