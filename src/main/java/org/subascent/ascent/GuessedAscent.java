package org.subascent.ascent;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.model.Solution;

/**
 * Algorithm 3, the simplified Coordinate-Ascent++: raise two guessed items until each has gained a guessed value, and
 * ascend on the others. Its guesses (lines 1 and 4) need the optimum, so {@link CoordinateAscentPlusPlus} tries them all.
 * An instance stands for x after some of the raises, and is never changed.
 */
public final class GuessedAscent {
    /** Starts Algorithm 1 at a plan, which it may move, with only these items free. */
    @FunctionalInterface
    public interface Iterates {
        Iterate start(Plan x, int[] free);
    }

    private final Plan x;
    private final List<Integer> raised;

    /** Line 2: x is the lowest plan. */
    public GuessedAscent(Instance instance) {
        this(Plan.lowest(instance), List.of());
    }

    private GuessedAscent(Plan x, List<Integer> raised) {
        this.x = x;
        this.raised = raised;
    }

    /** Line 5: the least amount y at which item h gains v, or the most that the budget buys it. */
    public double leastAmount(int h, double v) {
        return Math.min(x.farthest(h), TargetValueSearch.run(x, h, v));
    }

    /** The most that item h can gain with the budget that is left. */
    double mostGain(int h) {
        return x.gain(h, x.farthest(h));
    }

    /** Line 6: x with item h at y. */
    GuessedAscent raise(int h, double y) {
        Plan next = x.copy();
        next.move(h, y);
        return new GuessedAscent(
                next, Stream.concat(raised.stream(), Stream.of(h)).toList());
    }

    /** The last turn of line 6, and then lines 7 and 8: Algorithm 1 spends the rest on the items not raised. */
    Solution raiseAndAscend(int h, double y, Iterates iterates, double epsilon) {
        GuessedAscent last = raise(h, y);
        int[] free = IntStream.range(0, x.instance().size())
                .filter(i -> !last.raised.contains(i))
                .toArray();
        Iterate rest = iterates.start(last.x, free);
        CoordinateAscent.run(rest, free.length, epsilon);
        return rest.solution();
    }
}
