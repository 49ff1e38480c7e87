package org.subascent.model;

/** A model {@code G(z)}: how the items' responses combine into one value. Immutable. */
public interface Combiner {
    /** The plain definition, which every faster path is tested against. */
    double value(double[] z);

    /** Incremental state that stands at z, and keeps the array. */
    State start(double[] z);

    /** An overestimate of G that is tight near where the state stands. */
    Relaxation relax(State at);

    /** About how many operations one gain of this item takes. */
    int work(int item);

    /** Whether G is concave along this item's response. */
    default boolean concaveAlong(int item) {
        return true;
    }

    /**
     * Where G is concave along the item: its gain per unit of response over this rise is at least this share of that
     * over any smaller rise.
     */
    default double leastRetained(int item, double rise) {
        return 0;
    }

    /** Whether an item's gains are the same wherever the others stand. */
    default boolean separable() {
        return false;
    }

    /** Whether whole responses always give a whole value. */
    default boolean keepsWholeNumbers() {
        return false;
    }

    /**
     * Checks the model's conditions for responses in these ranges.
     *
     * @throws InvalidProblemException naming the row at fault
     */
    default void check(double[] lowest, double[] highest) {}
}
