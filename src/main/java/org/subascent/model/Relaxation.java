package org.subascent.model;

import org.subascent.curve.Candidates;
import org.subascent.curve.Curves;
import org.subascent.runtime.Workers;
import org.subascent.summary.Summaries;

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

    /** The same for several items, as estimates from their summaries where they have links. */
    default void itemTerms(Summaries rows) {
        for (int row = 0; row < rows.size; row++) {
            itemTerms(rows.item[row], rows.steps(row));
        }
    }

    /** Prepares on these threads what {@link #itemTerm} would else prepare on its own. */
    default void prepareTerms(Workers workers) {}

    /** Brings into the cache what the item's term will read. */
    default void prefetch(int item) {}

    /** Narrows the amounts for which the overestimate must hold, ahead of a run of {@link #tighten}. */
    default void confine(Box box, Curves curves) {}

    /**
     * Moves the multipliers one step towards being tight at these picks.
     *
     * @return false if there is nothing left to tune
     */
    boolean tighten(Picks picks, Workers workers);

    /** What {@link OuterFunction#relax} takes to make this relaxation again. */
    double[] multipliers();

    Relaxation copy();

    /** How many numbers a copy holds. */
    int size();
}
