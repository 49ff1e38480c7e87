package org.subascent.summary;

/** The targets' state as a link pass reads it. */
@FunctionalInterface
public interface Levels {
    /** Each target's level, {@link Compact} and rounded up. Not a copy. */
    int[] compact();

    /**
     * Corrects the gathered levels of some of an item's links, to what they would be if it stood at the response {@code
     * base}. Those links are the entries from {@code from} up to {@code to}.
     */
    default void correct(int item, double base, int firstLink, double[] level, int from, int to) {}
}
