package org.subascent.report;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.subascent.io.output.Figures;
import org.subascent.io.output.Outcome;
import org.subascent.io.output.PeriodBins;
import org.subascent.io.output.TerminalText;
import org.subascent.planner.Schedule;
import org.subascent.problem.Periods;

/** The spend of a plan over periods: a row of bars for each item, and one for all. It needs no script. */
final class CalendarSection {
    /** Two years of weeks still leave a bar three pixels on a phone. */
    private static final int MOST_BARS = 106;

    private static final int MOST_LABELS = 13;
    private static final int CHARACTERS_OF_LABELS = 44;
    private static final int LONGEST_LABEL = 20;
    private static final int DIGITS = 4;

    private final Html html;
    private final Periods periods;
    private final PeriodBins bins;

    private CalendarSection(Html html, Periods periods) {
        this.html = html;
        this.periods = periods;
        bins = PeriodBins.atMost(MOST_BARS, periods.count());
    }

    static void add(Html html, Outcome outcome, Periods periods, int[] shown) {
        CalendarSection section = new CalendarSection(html, periods);
        html.section(
                "When it is spent",
                "A bar is " + section.bins.meaning() + ". Each row has its own scale, up to the spend at its right.",
                () -> html.element("div", () -> section.addRows(outcome, shown), "class", "calendar"));
    }

    private void addRows(Outcome outcome, int[] shown) {
        for (int item : shown) {
            addRow(
                    AllocationSection.name(outcome.items(), item),
                    outcome.explanation().schedule(item)::spend,
                    "");
        }
        double[] all = new double[periods.count()];
        for (int item = 0; item < outcome.items().size(); item++) {
            Schedule schedule = outcome.explanation().schedule(item);
            Arrays.setAll(all, t -> all[t] + schedule.spend(t));
        }
        if (outcome.items().size() > 1) {
            addRow("all " + Figures.readable(outcome.items().size()) + " items", t -> all[t], "all");
        }
        html.element("div", this::addLabels, "class", "labels", "style", columns());
    }

    private void addRow(String name, IntToDoubleFunction spend, String kind) {
        double[] means = bins.means(spend);
        double highest = Arrays.stream(means).max().orElseThrow();
        html.element("bdi", name, "class", kind);
        html.element(
                "div",
                () -> IntStream.range(0, means.length).forEach(bin -> addBar(bin, means[bin], highest)),
                "class",
                "periods " + kind,
                "style",
                columns());
        html.element("span", Figures.readable(highest, DIGITS));
    }

    private void addBar(int bin, double spend, double highest) {
        String when = label(bins.first(bin)) + (bins.last(bin) > bins.first(bin) ? " to " + label(bins.last(bin)) : "");
        html.element(
                "i",
                "",
                "style",
                "--h:" + Figures.share(spend, highest),
                "title",
                when + ": " + Figures.readable(spend, DIGITS));
    }

    /** As many names as fit on a phone, each from the left edge of its bar. */
    private void addLabels() {
        int longest = IntStream.range(0, periods.count())
                .map(t -> label(t).length())
                .max()
                .orElseThrow();
        int room = Math.min(MOST_LABELS, CHARACTERS_OF_LABELS / (longest + 1));
        int every = (bins.count() + room - 1) / room;
        for (int bin = 0; bin + every <= bins.count(); bin += every) {
            html.element("bdi", label(bins.first(bin)), "style", "grid-column:span " + every);
        }
    }

    private String columns() {
        return "--n:" + bins.count();
    }

    private String label(int period) {
        return TerminalText.shorten(periods.name(period), LONGEST_LABEL);
    }
}
