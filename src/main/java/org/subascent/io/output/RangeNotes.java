package org.subascent.io.output;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.subascent.planner.Schedule;
import org.subascent.problem.Items;
import org.subascent.problem.Periods;
import org.subascent.problem.Points;

/** Remarks on a plan that reaches the end of what its curves can tell. */
final class RangeNotes {
    private static final double SEVERAL_TIMES = 3;
    private static final double AT_THE_END = 1 - 1e-6;
    private static final int MOST_NAMES = 3;
    private static final int LONGEST_NAME = 40;

    private RangeNotes() {}

    static Optional<String> endsOfTables(Outcome outcome) {
        Items items = outcome.items();
        int[] ended = outcome.itemsThatMayHaveTables()
                .filter(item -> items.points(item).isPresent() && isAtLastPoint(outcome, item))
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

    private static boolean isAtLastPoint(Outcome outcome, int item) {
        Items items = outcome.items();
        if (outcome.periods().isEmpty()) {
            double x = outcome.explanation().x(item);
            return isAtLastPoint(items, item, x, items.max(item), x);
        }
        Periods periods = outcome.periods().get();
        Schedule schedule = outcome.explanation().schedule(item);
        return IntStream.range(0, periods.count())
                .anyMatch(t -> isAtLastPoint(items, item, schedule.x(t), periods.max(item, t), schedule.stock(t)));
    }

    /** Not if the curve has levelled off by then, nor if the item's own max stops it. */
    private static boolean isAtLastPoint(Items items, int item, double x, double max, double stock) {
        Points points = items.points(item).orElseThrow();
        if (points.size() < 2 || x <= 0 || x >= AT_THE_END * max) {
            return false;
        }
        int last = points.size() - 1;
        return points.y(last) > points.y(last - 1)
                && (stock + items.offset(item)) / items.scale(item) >= AT_THE_END * points.x(last);
    }
}
