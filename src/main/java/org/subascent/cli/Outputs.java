package org.subascent.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.subascent.io.output.Content;
import org.subascent.io.output.OutputException;
import org.subascent.io.output.OutputFile;
import org.subascent.io.output.ResultParts;

/** Where one run's result goes: checked before the work, and written after it. */
final class Outputs {
    /** The forms that a flag can ask for. */
    enum Format {
        JSON("--json"),
        CSV("--out"),
        PLANS("--plans"),
        REPORT("--report");

        private final String flag;

        Format(String flag) {
            this.flag = flag;
        }
    }

    /** A command's result in each form. */
    interface Rendering {
        /** For standard output, unless a flag has claimed it. */
        List<String> text();

        void write(Format format, OutputStream out, boolean standardOutput) throws IOException;

        /** For a calling program. */
        default void writeParts(ResultParts.Sink sink) {
            sink.accept("json", Content.bytes(out -> write(Format.JSON, out, false)));
        }
    }

    private static final Set<String> STANDARD_OUTPUT = Set.of("-", "/dev/stdout");
    private static final Path STANDARD_INPUT = Path.of("/dev/stdin");

    private final Terminal terminal;
    private final Map<Format, OutputFile> files = new EnumMap<>(Format.class);
    private @Nullable Format onStandardOutput;

    Outputs(Terminal terminal, Map<Format, Path> paths) {
        this.terminal = terminal;
        paths.forEach((format, path) -> {
            if (STANDARD_OUTPUT.contains(path.toString())) {
                claimStandardOutput(format);
            } else {
                claimFile(format, path);
            }
        });
    }

    /** Refuses to replace an input. */
    void protect(Collection<Path> inputs) {
        files.values().forEach(file -> file.requireNotAmong(inputs));
    }

    /** Refuses to put an output in the file that another flag names. */
    void reserve(String flag, Path path) {
        if (path.toString().isEmpty() || STANDARD_OUTPUT.contains(path.toString())) {
            throw new UsageException(flag + " needs a file name");
        }
        requireUnclaimed(flag, OutputFile.at(path), path);
    }

    /** Writes every output, even if one fails, so that a full disk does not lose a long solve. */
    void write(Rendering result) {
        List<Runnable> writes = new ArrayList<>();
        files.forEach((format, file) -> writes.add(() -> file.write(out -> result.write(format, out, false))));
        Format format = onStandardOutput;
        writes.add(
                format == null
                        ? () -> terminal.show(result)
                        : () -> terminal.write(out -> result.write(format, out, true)));

        OutputException failure = null;
        for (Runnable write : writes) {
            try {
                write.run();
            } catch (OutputException e) {
                if (failure != null) {
                    terminal.error(String.valueOf(failure.getMessage()));
                }
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    private void claimStandardOutput(Format format) {
        if (onStandardOutput != null) {
            throw new UsageException(
                    onStandardOutput.flag + " and " + format.flag + " cannot both go to standard output");
        }
        onStandardOutput = format;
    }

    private void claimFile(Format format, Path path) {
        if (path.toString().isEmpty()) {
            throw new UsageException(format.flag + " needs a file name");
        }
        OutputFile file = OutputFile.at(path);
        // Now, because standard input no longer names its file once it has been read and closed.
        file.requireNotAmong(List.of(STANDARD_INPUT));
        requireUnclaimed(format.flag, file, path);
        files.put(format, file);
    }

    private void requireUnclaimed(String flag, OutputFile file, Path path) {
        files.forEach((other, taken) -> {
            if (file.collidesWith(taken)) {
                throw new UsageException(other.flag + " and " + flag + " name the same file, " + path);
            }
        });
    }
}
