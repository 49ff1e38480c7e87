package org.subascent.io.input.robyn;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.subascent.io.output.FigureColumn;
import org.subascent.io.output.Figures;
import org.subascent.io.output.JsonOutput;
import org.subascent.io.output.SpreadsheetCsv;
import org.subascent.io.output.TextColumn;
import org.subascent.problem.Curve;
import org.subascent.problem.Model;

/** The problem that one Robyn model poses, and the files that hold it. */
public final class RobynProblem {
    public static final String ITEMS_FILE = "items.csv";
    public static final String PROBLEM_FILE = "problem.json";

    private final List<Channel> channels;
    private final double budget;
    private final String origin;

    RobynProblem(List<Channel> channels, double budget, String origin) {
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

    /** What was imported, for people. */
    public List<String> describe() {
        String names = channels.stream().map(Channel::name).collect(Collectors.joining(", "));
        return List.of("A budget of " + Figures.readable(budget) + " per period for " + names + ".", origin);
    }

    public void writeItems(OutputStream out) throws IOException {
        SpreadsheetCsv.write(
                out,
                channels.size(),
                List.of(
                        new TextColumn("name", row -> channels.get(row).name()),
                        new TextColumn("curve", row -> Curve.HILL.toString())),
                List.of(
                        column("height", Channel::height),
                        column("scale", Channel::scale),
                        column("shape", Channel::shape),
                        column("offset", Channel::offset),
                        column("min", Channel::min),
                        column("max", Channel::max),
                        column("current", Channel::current)));
    }

    public void writeProblem(OutputStream out) throws IOException {
        JsonOutput.writeObject(out, json -> {
            json.writeNumberProperty("version", 1);
            json.writeStringProperty("model", Model.Kind.SUM.toString());
            json.writeNumberProperty("budget", budget);
            json.writeStringProperty("items", ITEMS_FILE);
        });
    }

    private FigureColumn column(String key, ToDoubleFunction<Channel> value) {
        return new FigureColumn(key, row -> value.applyAsDouble(channels.get(row)));
    }
}
