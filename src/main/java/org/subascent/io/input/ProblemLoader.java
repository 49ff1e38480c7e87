package org.subascent.io.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.subascent.io.output.TerminalText;
import org.subascent.io.table.InputException;
import org.subascent.io.table.MemoryTable;
import org.subascent.io.table.Messages;
import org.subascent.io.table.Schema;
import org.subascent.io.table.Setting;
import org.subascent.io.table.Source;
import org.subascent.io.table.Table;
import org.subascent.io.table.Workbook;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Periods;
import org.subascent.problem.Problem;
import org.subascent.problem.Saturation;

/** Finds a problem's keys and tables, and joins them into a problem. */
public final class ProblemLoader {
    private static final int VERSION = 1;

    private final Settings settings = new Settings();
    private final Map<String, Source> sources = new LinkedHashMap<>();
    private final List<Path> files = new ArrayList<>();
    private final ValueOrigins origins = new ValueOrigins();
    private final Consumer<String> warnings;
    private boolean readsStandardInput;
    /** Items times periods, once known; the files' size does not tell it. */
    private long amounts;

    private ProblemLoader(Consumer<String> warnings) {
        this.warnings = warning -> warnings.accept(TerminalText.safe(warning));
    }

    /**
     * Reads a problem.
     *
     * @param problem a problem.json or its folder, a workbook, an items table, or - for standard input
     * @param flags keys that win over the problem's own
     * @throws InputException if anything cannot be read, or the problem breaks a rule
     */
    public static LoadedProblem load(@Nullable String problem, Settings flags, Consumer<String> warnings) {
        ProblemLoader loader = new ProblemLoader(warnings);
        try {
            loader.gather(problem, flags);
            return loader.assemble();
        } catch (InvalidProblemException e) {
            throw loader.origins.explain(e);
        } catch (OutOfMemoryError e) {
            throw MemoryEstimate.explain(loader.sources.values(), loader.amounts);
        }
    }

    static void requireKnownVersion(Setting version) {
        if (version.number() != VERSION) {
            throw version.fault("this release reads version " + VERSION + ", not " + Messages.shorten(version.text()));
        }
    }

    private void gather(@Nullable String problem, Settings flags) {
        settings.addAll(flags);
        if (problem != null) {
            gatherFrom(note(inFolder(new Setting(problem, "PROBLEM", null).source())));
        }
        Setting constraints = settings.get(Settings.CONSTRAINTS);
        if (constraints != null && ConstraintRule.looksLikeFlag(constraints.text())) {
            throw constraints.fault("needs a table's file; a single constraint is given with --constraint");
        }
        for (String table : Settings.TABLES) {
            Setting setting = settings.get(table);
            if (table.equals(Settings.PERIODS) && PeriodKeys.count(settings) != null) {
                // It wins over a workbook's sheet, as a file would.
                sources.remove(table);
            } else if (setting != null) {
                MemoryTable given = flags.table(table);
                sources.put(table, given != null ? Source.of(given) : note(setting.source()));
            }
        }
        Setting version = settings.get("version");
        if (version != null) {
            requireKnownVersion(version);
        }
        if (ModelChoice.namesNoItems(sources)) {
            throw new InputException(
                    problem == null
                            ? "no problem is given; name a problem.json, a workbook or an items table, or give --links"
                            : problem + ": names no table; add a key such as \"items\": \"items.csv\"");
        }
    }

    private void gatherFrom(Source source) {
        if (source.isWorkbook()) {
            gatherFromWorkbook(source);
        } else if (source.isJson()) {
            settings.addAll(ProblemJson.read(source, warnings));
        } else if (settings.get("items") != null) {
            throw new InputException(source.name() + " and --items both give the items; leave one out");
        } else {
            sources.put("items", source);
        }
    }

    private void gatherFromWorkbook(Source source) {
        Workbook.Contents contents = Workbook.contents(source, warnings);
        Settings keys = new Settings();
        contents.keys().forEach(key -> keys.addOnce(key.getKey(), key.getValue()));
        settings.addAll(keys);
        for (String sheet : contents.sheets()) {
            if (Settings.TABLES.contains(Schema.plain(sheet))) {
                sources.put(Schema.plain(sheet), source);
            } else if (contents.filled().size() > 1 && contents.filled().contains(sheet)) {
                warnings.accept(source.name() + ": sheet " + Messages.quote(sheet) + " is not used"
                        + Messages.suggestion(sheet, Settings.TABLES));
            }
        }
        if (ModelChoice.namesNoItems(sources)) {
            sources.put("items", source);
        }
    }

    private static Source inFolder(Source source) {
        Path path = source.path();
        return path != null && Files.isDirectory(path) ? Source.of(path.resolve("problem.json")) : source;
    }

    private Source note(Source source) {
        Path path = source.path();
        if (path != null) {
            files.add(path);
        } else if (readsStandardInput) {
            throw new InputException("only one file can come from standard input");
        } else {
            readsStandardInput = true;
        }
        return source;
    }

    private LoadedProblem assemble() {
        Model.Kind kind = ModelChoice.settle(settings, sources, warnings);
        Setting budget = settings.get("budget");
        double amount = budget == null ? 0 : budget.number();
        if (budget != null && !(amount >= 0 && Double.isFinite(amount))) {
            throw budget.fault("must be a finite number, 0 or more, but is " + budget.text());
        }
        MemoryEstimate.requireRoom(sources.values());
        try (ProblemTables tables = new ProblemTables(sources, kind, settings, warnings)) {
            ItemNames itemNames = new ItemNames(tables.get("items"));
            ItemsAssembler assembler = new ItemsAssembler(tables, itemNames, settings, origins, warnings);
            // With an items table the items can be built while the links are still being read.
            Items early = sources.containsKey("items") ? assembler.build() : null;
            Model model = model(kind, tables, itemNames);
            Items items = early == null ? assembler.build() : early;
            assembler.warnOfSites(kind, items);
            tables.requireAskedColumnsUsed();
            PeriodsTable periods = tables.periods();
            Problem plain = periods == null
                    ? Problem.of(items, model, amount)
                    : overPeriods(periods, tables, items, itemNames).problem(amount);
            Problem problem = plain.withConstraints(ConstraintsAssembler.build(tables, itemNames, plain, warnings));
            return new LoadedProblem(problem, budget != null, files, origins);
        }
    }

    private Periods overPeriods(PeriodsTable given, ProblemTables tables, Items items, ItemNames itemNames) {
        amounts = (long) items.size()
                * (settings.isOn("steady") ? 1 : given.names().size());
        Periods periods = new PeriodsAssembler(tables, settings, origins, warnings).build(given, items, itemNames);
        MemoryEstimate.requireRoom(sources.values(), amounts);
        return periods;
    }

    private Model model(Model.Kind kind, ProblemTables tables, ItemNames itemNames) {
        if (kind == Model.Kind.SUM) {
            return Model.sum();
        }
        if (kind == Model.Kind.LOGDET) {
            Object features = tables.tableOrMatrix("features");
            return Model.logdet(
                    features instanceof NumPyFeatures matrix
                            ? FeaturesAssembler.build(matrix, itemNames, origins)
                            : FeaturesAssembler.build((Table) features, itemNames, origins),
                    ridge());
        }
        LinksAssembler assembler = new LinksAssembler(settings, origins, warnings);
        Object read = tables.tableOrMatrix("links");
        Links links = read instanceof NumPyLinks matrix
                ? assembler.build(kind, matrix, itemNames, tables.get("targets"))
                : assembler.build(kind, (Table) read, itemNames, tables.get("targets"));
        return switch (kind) {
            case COVERAGE -> Model.coverage(links);
            case REACH -> Model.reach(links);
            case CONCAVE -> Model.concave(links, saturation());
            case FACILITY -> Model.facility(links);
            default -> Model.quadratic(links);
        };
    }

    private Saturation saturation() {
        Setting setting = settings.get("saturation");
        return setting == null ? Saturation.SQRT : setting.oneOf(List.of(Saturation.values()));
    }

    private double ridge() {
        Setting setting = settings.get("ridge");
        double ridge = setting == null ? 1 : setting.number();
        if (setting != null && !(ridge > 0 && Double.isFinite(ridge))) {
            throw setting.fault("must be a finite number above 0, but is " + setting.text());
        }
        return ridge;
    }
}
