package org.subascent.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where a result goes. */
final class OutputFlags {
    @Option(names = "--out", paramLabel = "FILE.csv", description = "Write the plan as CSV; - is standard output.")
    @Nullable
    Path csv;

    @Option(
            names = "--json",
            paramLabel = "FILE",
            description = "Write the whole result as JSON; - is standard output.")
    @Nullable
    Path json;

    /** Checks that every output can be written. */
    Outputs open(Terminal terminal) {
        Map<Outputs.Format, Path> paths = new LinkedHashMap<>();
        Optional.ofNullable(json).ifPresent(path -> paths.put(Outputs.Format.JSON, path));
        Optional.ofNullable(csv).ifPresent(path -> paths.put(Outputs.Format.CSV, path));
        return new Outputs(terminal, paths);
    }
}
