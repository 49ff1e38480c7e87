package org.subascent.io.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.subascent.planner.Explanation;
import org.subascent.planner.Schedule;
import org.subascent.problem.Periods;

/** When each of a few items gets its amounts, for a terminal. */
final class ScheduleTable {
    /** A mark for each week of a year. */
    private static final int MOST_MARKS = 53;

    private static final int LONGEST_NAME = 24;

    private ScheduleTable() {}

    static List<String> lines(Outcome outcome, Periods periods, int[] shown, Sparkline marks) {
        if (shown.length == 0) {
            return List.of();
        }
        Explanation plan = outcome.explanation();
        List<Schedule> schedules = Arrays.stream(shown).mapToObj(plan::schedule).toList();
        AlignedTable table = new AlignedTable()
                .text("item", Arrays.stream(shown).mapToObj(plan.items()::name).toList())
                .numbers("spend", Arrays.stream(shown).mapToDouble(plan::spend).toArray());
        List<String> lines = new ArrayList<>(List.of(""));
        if (periods.steady()) {
            double[] each =
                    schedules.stream().mapToDouble(schedule -> schedule.x(0)).toArray();
            lines.addAll(table.numbers("x in each period", each).lines());
            return lines;
        }
        double[] active = schedules.stream()
                .mapToDouble(schedule -> (double) IntStream.range(0, periods.count())
                        .filter(t -> schedule.x(t) > 0)
                        .count())
                .toArray();
        PeriodBins bins = PeriodBins.atMost(MOST_MARKS, periods.count());
        // The pictures are no cells of the table, which would cut them short.
        List<String> rows = table.numbers("periods", active).lines();
        lines.add(rows.get(0) + "   schedule");
        for (int row = 0; row < shown.length; row++) {
            lines.add(rows.get(row + 1) + "   " + marks.of(bins.means(schedules.get(row)::x)));
        }
        lines.add("A mark is " + bins.meaning() + " (" + name(periods, 0) + " to " + name(periods, periods.count() - 1)
                + "), " + marks.range() + " for the item's most.");
        return lines;
    }

    private static String name(Periods periods, int period) {
        return TerminalText.shorten(periods.name(period), LONGEST_NAME);
    }
}
