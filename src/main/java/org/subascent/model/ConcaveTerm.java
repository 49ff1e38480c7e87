package org.subascent.model;

/** A concave term, which works out its tangent while it works out its value. */
abstract class ConcaveTerm implements ItemTerm {
    /** For {@link #at} to set. */
    double slope;

    @Override
    public final Form form() {
        return Form.CONCAVE;
    }

    @Override
    public final double slope() {
        return slope;
    }
}
