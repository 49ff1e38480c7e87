package org.subascent.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.subascent.io.output.TerminalText;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.problem.Saturation;

/** Finds a problem's keys and tables, and joins them into a problem. */
public final class ProblemLoader {
    private static final int VERSION = 1;

    private final Settings settings = new Settings();
    private final Map<String, Source> sources = new LinkedHashMap<>();
    private final List<Path> files = new ArrayList<>();
    private final Places places = new Places();
    private final Consumer<String> warnings;
    private boolean readsStandardInput;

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
            throw loader.places.explain(e);
        } catch (OutOfMemoryError e) {
            throw MemoryNeed.explain(loader.sources.values());
        }
    }

    static void requireKnownVersion(Setting version) {
        if (version.number() != VERSION) {
            throw version.fault("this release reads version " + VERSION + ", not " + Wording.shorten(version.text()));
        }
    }

    private void gather(@Nullable String problem, Settings flags) {
        settings.addAll(flags);
        if (problem != null) {
            gatherFrom(note(inFolder(new Setting(problem, "PROBLEM", null).source())));
        }
        for (String table : Settings.TABLES) {
            Setting setting = settings.get(table);
            if (setting != null) {
                sources.put(table, note(setting.source()));
            }
        }
        Setting version = settings.get("version");
        if (version != null) {
            requireKnownVersion(version);
        }
        if (sources.isEmpty()) {
            throw new InputException(
                    problem == null
                            ? "no problem is given; name a problem.json, a workbook or an items table, or give --links"
                            : problem + ": names no table; add a key such as \"items\": \"items.csv\"");
        }
    }

    private void gatherFrom(Source source) {
        if (source.isWorkbook()) {
            Workbook.readProblem(source, settings, warnings).forEach(table -> sources.put(table, source));
        } else if (source.isJson()) {
            settings.addAll(ProblemJson.read(source, warnings));
        } else if (settings.get("items") != null) {
            throw new InputException(source.name() + " and --items both give the items; leave one out");
        } else {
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
        MemoryNeed.requireRoom(sources.values());
        try (Tables tables = new Tables(sources, settings, warnings)) {
            Roster roster = new Roster(tables.get("items"));
            ItemsAssembler assembler = new ItemsAssembler(tables, roster, settings, places);
            // With an items table the items can be built while the links are still being read.
            Items early = sources.containsKey("items") ? assembler.build() : null;
            Model model = model(kind, tables, roster);
            Items items = early == null ? assembler.build() : early;
            tables.requireAskedColumnsUsed();
            return new LoadedProblem(Problem.of(items, model, amount), budget != null, files, places);
        }
    }

    private Model model(Model.Kind kind, Tables tables, Roster roster) {
        if (kind == Model.Kind.SUM) {
            return Model.sum();
        }
        if (kind == Model.Kind.LOGDET) {
            Table features = Objects.requireNonNull(tables.get("features"));
            return Model.logdet(FeaturesAssembler.build(features, roster, places), ridge());
        }
        Links links = new LinksAssembler(Objects.requireNonNull(tables.get("links")), settings, places, warnings)
                .build(kind, roster, tables.get("targets"));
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
