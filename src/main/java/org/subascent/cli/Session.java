package org.subascent.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.subascent.io.input.LoadedProblem;
import org.subascent.problem.InvalidProblemException;
import org.subascent.solver.Options;

/** What the commands that solve share: the problem as read, the warnings so far, and the display of progress. */
final class Session {
    private final Terminal terminal;
    private final List<String> warnings = new ArrayList<>();
    private final LoadedProblem loaded;
    private final double readSeconds;

    Session(Terminal terminal, ProblemFlags flags) {
        this.terminal = terminal;
        long start = System.nanoTime();
        loaded = flags.load(terminal.tables(), this::warn);
        readSeconds = (System.nanoTime() - start) / 1e9;
    }

    LoadedProblem loaded() {
        return loaded;
    }

    double readSeconds() {
        return readSeconds;
    }

    List<String> warnings() {
        return warnings;
    }

    void warn(String warning) {
        warnings.add(warning);
        terminal.warn(warning);
    }

    /** Warns of those that have not been told yet. */
    void warnAll(List<String> more) {
        more.stream().filter(warning -> !warnings.contains(warning)).toList().forEach(this::warn);
    }

    /** Gives the work options that show progress and heed Ctrl-C, and names its faults by file and line. */
    <T> T run(Options options, CtrlC ctrlC, Function<Options, T> work) {
        try (ProgressDisplay progress = new ProgressDisplay(terminal, options)) {
            return work.apply(options.toBuilder()
                    .cancellation(ctrlC.cancellation())
                    .listener(progress)
                    .build());
        } catch (InvalidProblemException e) {
            throw loaded.explain(e);
        } catch (OutOfMemoryError e) {
            throw new UsageException(MemoryAdvice.forSolving(loaded.problem()));
        }
    }
}
