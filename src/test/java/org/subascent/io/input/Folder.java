package org.subascent.io.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.subascent.io.table.InputException;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Problem;

/** A folder of input files, loaded as the command line would. Keys are written as in {@code "model=coverage"}. */
final class Folder {
    final List<String> warnings = new ArrayList<>();
    private final Path root;

    Folder(Path root) {
        this.root = root;
    }

    Path path(String name) {
        return root.resolve(name);
    }

    Folder with(String name, String text) {
        return with(name, text.getBytes(UTF_8));
    }

    Folder with(String name, byte[] bytes) {
        try {
            Files.write(path(name), bytes);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A word without an equals sign is the PROBLEM parameter. */
    LoadedProblem load(String... keys) {
        warnings.clear();
        Settings flags = new Settings();
        String problem = null;
        for (String key : keys) {
            String[] parts = key.split("=", 2);
            if (parts.length == 1) {
                problem = path(key).toString();
            } else if (parts[0].equals("constraint")) {
                flags.addConstraints("--constraint", List.of(parts[1]));
            } else {
                boolean file = Settings.TABLES.contains(parts[0]) && !parts[1].matches("[-.\\d]+");
                flags.addFlag(parts[0], "--" + parts[0], file ? path(parts[1]).toString() : parts[1]);
            }
        }
        return ProblemLoader.load(problem, flags, warning -> warnings.add(relative(warning)));
    }

    Items items(String table, String... keys) {
        return with("t.csv", table).load(and(keys, "t.csv")).problem().items();
    }

    String fault(String... keys) {
        InputException fault = catchThrowableOfType(InputException.class, () -> load(keys));
        assertThat(fault).as("a refusal").isNotNull();
        return relative(fault.getMessage());
    }

    String itemsFault(String table, String... keys) {
        return with("t.csv", table).fault(and(keys, "t.csv"));
    }

    String relative(String message) {
        return message.replace(root + File.separator, "");
    }

    /** Such as "tv 1.0..5.0 hill", item by item. */
    static List<String> describe(Items items) {
        return IntStream.range(0, items.size())
                .mapToObj(i -> items.name(i) + " " + items.min(i) + ".." + items.max(i) + " " + items.curve(i))
                .toList();
    }

    /** Such as "region=north 0.0..5.0: tv 1.0, radio 2.0", with the limits at the budget and each item's use. */
    static List<String> constraints(Problem problem) {
        Items items = problem.items();
        return problem.constraints().stream()
                .map(each ->
                        each.name() + " " + each.minAt(problem.budget()) + ".." + each.maxAt(problem.budget()) + ": "
                                + IntStream.range(0, each.size())
                                        .mapToObj(k -> items.name(each.item(k)) + " " + each.use(k, items))
                                        .collect(Collectors.joining(", ")))
                .toList();
    }

    /** Each link as its item, "&gt;", its target, the separator and its weight. */
    static List<String> links(Problem problem, String separator) {
        Links links = problem.model().links().orElseThrow();
        List<String> all = new ArrayList<>();
        for (int i = 0; i < problem.items().size(); i++) {
            for (int link = links.start(i); link < links.start(i + 1); link++) {
                all.add(problem.items().name(i) + ">" + links.target(link) + separator + links.weight(link));
            }
        }
        return all;
    }

    static String[] and(String[] keys, String... more) {
        return Stream.concat(Stream.of(keys), Stream.of(more)).toArray(String[]::new);
    }
}
