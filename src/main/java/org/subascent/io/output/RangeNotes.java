package org.subascent.io.output;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.subascent.problem.Items;
import org.subascent.problem.Points;
import org.subascent.solver.Result;

/** Remarks on a plan that reaches the end of what its curves can tell. */
final class RangeNotes {
    private static final double SEVERAL_TIMES = 3;
    private static final double AT_THE_END = 1 - 1e-6;
    private static final int MOST_NAMES = 3;
    private static final int LONGEST_NAME = 40;

    private RangeNotes() {}

    static Optional<String> endsOfTables(Result result) {
        Items items = result.problem().items();
        int[] ended = IntStream.range(0, items.size())
                .filter(item -> isAtLastPoint(items, item, result.x(item)))
                .toArray();
        if (ended.length == 0) {
            return Optional.empty();
        }
        String names = Arrays.stream(ended)
                .limit(MOST_NAMES)
                .mapToObj(item -> "'" + TerminalText.shorten(items.name(item), LONGEST_NAME) + "'")
                .collect(Collectors.joining(", "));
        return Optional.of(names
                + (ended.length > MOST_NAMES
                        ? " and " + Figures.readable((double) ended.length - MOST_NAMES) + " more"
                        : "")
                + (ended.length == 1 ? " is at the last point of its table" : " are at the last points of their tables")
                + ", after which a curve is taken as flat; more points may give a better plan.");
    }

    static Optional<String> budgetAgainstToday(double budget, double today) {
        return today > 0 && budget >= SEVERAL_TIMES * today
                ? Optional.of(
                        "The budget is " + Figures.readable(budget / today, 2) + " times today's spend of "
                                + Figures.readable(today)
                                + ". Check that both are for the same period; curves say little about spend far beyond their data.")
                : Optional.empty();
    }

    /** Not if the curve has levelled off by then, nor if the item's own max stops it. */
    private static boolean isAtLastPoint(Items items, int item, double x) {
        Points points = items.points(item).orElse(null);
        if (points == null || points.size() < 2 || x <= 0 || x >= AT_THE_END * items.max(item)) {
            return false;
        }
        int last = points.size() - 1;
        return points.y(last) > points.y(last - 1)
                && (x + items.offset(item)) / items.scale(item) >= AT_THE_END * points.x(last);
    }
}
