package org.subascent.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.subascent.io.input.LoadedProblem;
import org.subascent.io.input.ProblemLoader;
import org.subascent.io.input.Settings;
import org.subascent.io.table.InputException;
import org.subascent.io.table.MemoryTable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The PROBLEM parameter, and every key of a problem as a flag. Values stay text, to be read as a file's would be. */
final class ProblemFlags {
    @Parameters(
            arity = "0..1",
            paramLabel = "PROBLEM",
            description = "A problem.json, an .xlsx workbook or an items table; - is standard input.")
    private @Nullable String problem;

    @Option(names = "--budget", paramLabel = "AMOUNT", description = "The most that may be spent.")
    private @Nullable String budget;

    @Option(
            names = "--model",
            paramLabel = "NAME",
            description = "sum (default), coverage, reach, concave, facility, quadratic or logdet.")
    private @Nullable String model;

    @Option(names = "--items", paramLabel = "FILE", description = "Table of items: name, min, max, cost, curve...")
    private @Nullable String items;

    @Option(
            names = "--links",
            paramLabel = "FILE",
            description = "Table of item, target and weight; or an edge list, a matrix, a Matrix Market file,"
                    + " a SciPy .npz or a NumPy .npy.")
    private @Nullable String links;

    @Option(names = "--targets", paramLabel = "FILE", description = "Table of name and value.")
    private @Nullable String targets;

    @Option(
            names = "--points",
            paramLabel = "FILE",
            description = "Response curves: name, x and y; a column per item; or Meridian's.")
    private @Nullable String points;

    @Option(names = "--draws", paramLabel = "FILE", description = "Posterior draws: name, height, scale and shape.")
    private @Nullable String draws;

    @Option(names = "--features", paramLabel = "FILE", description = "Table of features or a NumPy .npy, for logdet.")
    private @Nullable String features;

    @Option(
            names = "--constraints",
            paramLabel = "FILE",
            description = "Table of constraints: where, use, min, max, min share and max share.")
    private @Nullable String constraints;

    @Option(
            names = "--constraint",
            paramLabel = "RULE",
            description = "Adds one, in quotes: 'region=north<=110000', 'funnel=brand>=30%%', 'region=*<=10%%'"
                    + " or 'carbon<=60000'.")
    private List<String> rules = new ArrayList<>();

    @Option(
            names = "--periods",
            paramLabel = "N|FILE",
            description = "Plan over periods, with carry-over: a count, or a table of period and season.")
    private @Nullable String periods;

    @Option(
            names = "--calendar",
            paramLabel = "FILE",
            description = "Table of name and period, with that item's season, cost, min or max there.")
    private @Nullable String calendar;

    @Option(
            names = "--tail",
            paramLabel = "N",
            description = "Counts what the stock still earns in N periods after the last.")
    private @Nullable String tail;

    @Option(names = "--steady", description = "Gives each item the same amount in every period.")
    private boolean steady;

    @Option(names = "--saturation", paramLabel = "NAME", description = "For concave: sqrt (default), log or cap.")
    private @Nullable String saturation;

    @Option(names = "--ridge", paramLabel = "NUMBER", description = "For logdet (default: 1).")
    private @Nullable String ridge;

    @Option(
            names = {"--default", "--defaults"},
            paramLabel = "COLUMN=VALUE",
            description = "Fills an absent item column or link weight, as in curve=hill.")
    private List<String> defaults = new ArrayList<>();

    @Option(
            names = {"--column", "--columns"},
            paramLabel = "COLUMN=HEADING",
            description = "Reads a column from another heading or a position, as in max=Ceiling.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--feature-columns",
            paramLabel = "LIST",
            description = "The features to use, by heading or position, as in 1-11 or age,dose.")
    private @Nullable String featureColumns;

    @Option(names = "--undirected", description = "Reads every link both ways.")
    private boolean undirected;

    @Option(names = "--unweighted", description = "Leaves out the weights in the links file.")
    private boolean unweighted;

    @Option(
            names = "--matrix",
            paramLabel = "yes|no",
            description = "Whether the links are a matrix with a row per item, or a list.")
    private @Nullable String matrix;

    @Option(names = "--radius", paramLabel = "R", description = "The links give distances; keeps those of R or less.")
    private @Nullable String radius;

    @Option(names = "--header", paramLabel = "yes|no", description = "Whether links or features start with a header.")
    private @Nullable String header;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The tables' decimal mark.")
    private @Nullable String decimal;

    @Option(names = "--separator", paramLabel = "NAME", description = "comma, semicolon, tab, space or a character.")
    private @Nullable String separator;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The tables' encoding, such as windows-1250.")
    private @Nullable String encoding;

    @Option(names = "--keep-totals", description = "Reads a row named Total as an item.")
    private boolean keepTotals;

    /**
     * Reads the problem.
     *
     * @param warnings takes each warning as one printable line
     * @throws InputException if it cannot be read or breaks a rule
     */
    LoadedProblem load(Consumer<String> warnings) {
        return load(List.of(), warnings);
    }

    /** The same, with tables in place of files. */
    LoadedProblem load(List<MemoryTable> tables, Consumer<String> warnings) {
        Settings flags = new Settings();
        tables.forEach(flags::addTable);
        flags.addFlag("budget", "--budget", budget);
        flags.addFlag("model", "--model", model);
        flags.addFlag("items", "--items", items);
        flags.addFlag("links", "--links", links);
        flags.addFlag("targets", "--targets", targets);
        flags.addFlag("points", "--points", points);
        flags.addFlag("draws", "--draws", draws);
        flags.addFlag("features", "--features", features);
        flags.addFlag("constraints", "--constraints", constraints);
        flags.addConstraints("--constraint", rules);
        flags.addFlag("periods", "--periods", periods);
        flags.addFlag("calendar", "--calendar", calendar);
        flags.addFlag("tail", "--tail", tail);
        flags.addFlag("steady", "--steady", steady ? "yes" : null);
        flags.addFlag("saturation", "--saturation", saturation);
        flags.addFlag("ridge", "--ridge", ridge);
        flags.addFlag("featureColumns", "--feature-columns", featureColumns);
        flags.addFlag("undirected", "--undirected", undirected ? "yes" : null);
        flags.addFlag("unweighted", "--unweighted", unweighted ? "yes" : null);
        flags.addFlag("matrix", "--matrix", matrix);
        flags.addFlag("radius", "--radius", radius);
        flags.addFlag("header", "--header", header);
        flags.addFlag("decimal", "--decimal", decimal);
        flags.addFlag("separator", "--separator", separator);
        flags.addFlag("encoding", "--encoding", encoding);
        flags.addFlag("keepTotals", "--keep-totals", keepTotals ? "yes" : null);
        flags.addPairs("defaults", "--default", defaults);
        flags.addPairs("columns", "--column", columns);
        return ProblemLoader.load(problem, flags, warnings);
    }
}
