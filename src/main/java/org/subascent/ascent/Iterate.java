package org.subascent.ascent;

import org.subascent.model.Instance;
import org.subascent.model.Solution;

/**
 * The vector x of {@link CoordinateAscent}, wherever it is kept, with the three things that an iteration does to it.
 * Submodularity lets most of that work be skipped or done at once; the package {@code greedy} has two ways.
 */
public interface Iterate {
    Instance instance();

    /** The budget not yet spent. */
    double left();

    /** Whether that could still pay for a step. */
    boolean hasBudget();

    /** Steps of one item whose ratios are within this share of its best count as tied, and the longest is taken. */
    double tie();

    /** Selects the items whose step could be the best. Returns false if no item has a step that gains. */
    boolean selectCoordinates();

    /** Finds the step of each selected item, by {@link RatioMaximizer}. */
    void maximizeRatios(Grid grid);

    /** Takes the best step, or several within the slack of it; or none, if the best is not yet known. */
    void takeBestSteps();

    /** The best ratio of any step before the first was taken. */
    double firstRatio();

    /** The amounts as they stand, and their value. */
    Solution solution();
}
