package org.subascent.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where a result goes. */
final class OutputFlags {
    @Option(names = "--out", paramLabel = "FILE.csv", description = "Write the table as CSV; - is standard output.")
    @Nullable
    Path csv;

    @Option(
            names = "--json",
            paramLabel = "FILE",
            description = "Write the whole result as JSON; - is standard output.")
    @Nullable
    Path json;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write one page with charts, which works offline; - is standard output.")
    @Nullable
    Path report;

    /** The outputs asked for, in a map that may be added to. */
    Map<Outputs.Format, Path> paths() {
        Map<Outputs.Format, Path> paths = new LinkedHashMap<>();
        Optional.ofNullable(json).ifPresent(path -> paths.put(Outputs.Format.JSON, path));
        Optional.ofNullable(csv).ifPresent(path -> paths.put(Outputs.Format.CSV, path));
        Optional.ofNullable(report).ifPresent(path -> paths.put(Outputs.Format.REPORT, path));
        return paths;
    }
}
