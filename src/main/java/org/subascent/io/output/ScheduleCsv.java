package org.subascent.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.subascent.planner.Explanation;
import org.subascent.planner.Schedule;
import org.subascent.problem.Periods;

/** A plan over periods for spreadsheets: a row for each item and period. Stored format: add at the end, never rename. */
final class ScheduleCsv {
    private interface Figure {
        double of(int item, int period);
    }

    private final Explanation plan;
    private final Periods periods;
    // Rows are written in order, so one item's schedule is enough to keep.
    private int kept;
    private Schedule schedule;

    ScheduleCsv(Explanation plan, Periods periods) {
        this.plan = plan;
        this.periods = periods;
        schedule = plan.schedule(kept);
    }

    static void write(Outcome outcome, Periods periods, OutputStream out, boolean mayReachTerminal) throws IOException {
        ScheduleCsv csv = new ScheduleCsv(outcome.explanation(), periods);
        TextColumn limit = new TextColumn("limit", row -> csv.limit(row).toString());
        SpreadsheetCsv.write(
                out, rows(periods), labels(periods, mayReachTerminal), csv.columns(outcome.hasDraws()), List.of(limit));
    }

    Explanation.Limit limit(int row) {
        return schedule(row / periods.count()).limit(row % periods.count());
    }

    static int rows(Periods periods) {
        return periods.items().size() * periods.count();
    }

    /** The name and the period of each row. */
    static List<TextColumn> labels(Periods periods, boolean mayReachTerminal) {
        IntFunction<String> names =
                ResultCsv.names(periods.items(), mayReachTerminal).text();
        int count = periods.count();
        return List.of(new TextColumn("name", row -> names.apply(row / count)), new TextColumn("period", row -> {
            String name = periods.name(row % count);
            return mayReachTerminal ? TerminalText.safe(name) : name;
        }));
    }

    List<FigureColumn> columns(boolean hasDraws) {
        List<FigureColumn> columns = new ArrayList<>(List.of(
                column("x", (item, t) -> schedule(item).x(t)),
                column("spend", (item, t) -> schedule(item).spend(t)),
                column("stock", (item, t) -> schedule(item).stock(t)),
                column("response", (item, t) -> schedule(item).response(t)),
                column("marginalReturn", (item, t) -> schedule(item).marginalReturn(t))));
        periods.items().current().ifPresent(current -> {
            columns.add(column("current", (item, t) -> current[item]));
            columns.add(column("change", (item, t) -> schedule(item).x(t) - current[item]));
        });
        if (hasDraws) {
            columns.add(column("responseLow", (item, t) -> quantile(item, t, Outcome.LOW_DRAWS)));
            columns.add(column("responseHigh", (item, t) -> quantile(item, t, Outcome.HIGH_DRAWS)));
        }
        return columns;
    }

    private double quantile(int item, int period, double share) {
        return periods.items().draws(item).isEmpty()
                ? Double.NaN
                : periods.season(item, period)
                        * plan.responseQuantile(item, schedule(item).stock(period), share);
    }

    private FigureColumn column(String key, Figure figure) {
        return new FigureColumn(key, row -> figure.of(row / periods.count(), row % periods.count()));
    }

    private Schedule schedule(int item) {
        if (item != kept) {
            kept = item;
            schedule = plan.schedule(item);
        }
        return schedule;
    }
}
