package org.subascent.model;

import java.util.function.IntToDoubleFunction;
import org.subascent.curve.Candidates;
import org.subascent.curve.Curves;
import org.subascent.runtime.Workers;

/**
 * An overestimate of the model by a constant plus one term per item: {@code G(z) <= constant + sum_i term_i(z_i)}
 * for all z within the ranges last given to {@link #confine}. That holds for any multipliers, so how they are tuned
 * affects only how tight the bound is.
 */
public interface Relaxation {
    /** The constant, with its own rounding allowed for. */
    double constant();

    ItemTerm itemTerm(int item);

    /** Fills in as each point's gain the item's term at the response given as its rise. */
    default void itemTerms(int item, Candidates points) {
        ItemTerm term = itemTerm(item);
        for (int k = 0; k < points.count; k++) {
            points.gain[k] = term.at(points.rise[k]);
        }
    }

    /** Brings into the cache what the item's term will read. */
    default void prefetch(int item) {}

    /** Narrows the amounts for which the overestimate must hold, ahead of a run of {@link #tighten}. */
    default void confine(Box box, Curves curves) {}

    /**
     * Moves the multipliers towards being tight at the relaxed optimum.
     *
     * @return false if there is nothing left to tune
     */
    boolean tighten(Mix optimum, Workers workers);

    /** What {@link OuterFunction#relax} takes to make this relaxation again. */
    double[] multipliers();

    Relaxation copy();

    /** How many numbers a copy holds. */
    int size();

    /**
     * Responses z, except that the item {@code split} takes the response {@code other} with this weight.
     *
     * @param charge what each item was charged for a unit of its amount when these were picked, up to a common factor
     */
    @SuppressWarnings("ArrayRecordComponent") // A view, never compared.
    record Mix(double[] z, int split, double other, double weight, IntToDoubleFunction charge) {
        /** With all items charged alike. */
        public Mix(double[] z, int split, double other, double weight) {
            this(z, split, other, weight, item -> 1);
        }

        double mean(int item) {
            return item == split ? z[item] + weight * (other - z[item]) : z[item];
        }
    }
}
