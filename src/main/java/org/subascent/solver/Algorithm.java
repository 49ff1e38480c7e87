package org.subascent.solver;

/** Which method makes the plan. Each comes with a proven upper bound. */
public enum Algorithm {
    /** {@link #CA_PLUS} with slack, then improvement and branching until the gap is proven or the effort is spent. */
    AUTO("auto"),
    /** The paper's Coordinate-Ascent. */
    CA("ca"),
    /** The paper's Coordinate-Ascent+: the better of {@link #CA} and the best single item. */
    CA_PLUS("ca+"),
    /** The paper's Coordinate-Ascent++: an ascent from every guess of two items. */
    CA_PLUS_PLUS("ca++");

    private final String label;

    Algorithm(String label) {
        this.label = label;
    }

    /** The name in files and on the command line. */
    @Override
    public String toString() {
        return label;
    }
}
