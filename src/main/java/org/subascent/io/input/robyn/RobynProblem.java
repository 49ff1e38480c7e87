package org.subascent.io.input.robyn;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.subascent.io.output.FigureColumn;
import org.subascent.io.output.Figures;
import org.subascent.io.output.JsonOutput;
import org.subascent.io.output.SpreadsheetCsv;
import org.subascent.io.output.TextColumn;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Messages;
import org.subascent.problem.Curve;
import org.subascent.problem.Model;

/** The problem that one Robyn model poses, and the files that hold it. */
public final class RobynProblem {
    public static final String ITEMS_FILE = "items.csv";
    public static final String PROBLEM_FILE = "problem.json";

    private final List<Channel> channels;
    private final double budget;
    private final String origin;
    /** 0 for one period at the mean carry-over. */
    private final int periods;

    RobynProblem(List<Channel> channels, double budget, String origin) {
        this(channels, budget, origin, 0);
    }

    private RobynProblem(List<Channel> channels, double budget, String origin, int periods) {
        this.periods = periods;
        this.channels = channels;
        this.budget = budget;
        this.origin = origin;
    }

    static RobynProblem atMeanSpend(List<Channel> channels) {
        return new RobynProblem(
                channels,
                channels.stream().mapToDouble(Channel::current).sum(),
                "The budget is the sum of the mean spends, and no channel has a min or max.");
    }

    /**
     * The same over this many periods, with as many times the budget.
     *
     * @throws InputException unless the adstock is geometric
     */
    public RobynProblem overPeriods(int count) {
        // The thetas are read now, so that a refusal comes before any file is written.
        return new RobynProblem(channels.stream().map(Channel::withThetaRead).toList(), budget, origin, count);
    }

    /** What was imported, for people. */
    public List<String> describe() {
        String names = channels.stream().map(Channel::name).collect(Collectors.joining(", "));
        String perPeriod = "A budget of " + Figures.readable(budget) + " per period for " + names + ".";
        if (periods == 0) {
            return List.of(perPeriod, origin);
        }
        return List.of(
                perPeriod,
                origin,
                "Over " + Messages.count(periods, "period") + " that is " + Figures.readable(periods * budget)
                        + " in all. Each channel starts with its mean carry-over, and any min and max hold in each period.");
    }

    public void writeItems(OutputStream out) throws IOException {
        List<FigureColumn> columns = new ArrayList<>(List.of(
                column("height", Channel::height), column("scale", Channel::scale), column("shape", Channel::shape)));
        if (periods == 0) {
            columns.add(column("offset", Channel::offset));
        } else {
            columns.add(column("carryover", channel -> channel.theta().getAsDouble()));
            columns.add(column("stock", Channel::stock));
        }
        columns.addAll(
                List.of(column("min", Channel::min), column("max", Channel::max), column("current", Channel::current)));
        SpreadsheetCsv.write(
                out,
                channels.size(),
                List.of(
                        new TextColumn("name", row -> channels.get(row).name()),
                        new TextColumn("curve", row -> Curve.HILL.toString())),
                columns);
    }

    public void writeProblem(OutputStream out) throws IOException {
        JsonOutput.writeObject(out, json -> {
            json.writeNumberProperty("version", 1);
            json.writeStringProperty("model", Model.Kind.SUM.toString());
            json.writeNumberProperty("budget", Math.max(1, periods) * budget);
            if (periods > 0) {
                json.writeNumberProperty("periods", periods);
            }
            json.writeStringProperty("items", ITEMS_FILE);
        });
    }

    private FigureColumn column(String key, ToDoubleFunction<Channel> value) {
        return new FigureColumn(key, row -> value.applyAsDouble(channels.get(row)));
    }
}
