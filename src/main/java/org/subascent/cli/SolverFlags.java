package org.subascent.cli;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.subascent.problem.Problem;
import org.subascent.solver.Algorithm;
import org.subascent.solver.BackendKind;
import org.subascent.solver.Options;
import org.subascent.solver.Precision;
import picocli.CommandLine.Option;

/** The flags that become {@link Options}, which holds their defaults and rules. */
final class SolverFlags {
    private static final double NANOS_PER_SECOND = 1e9;
    // Thirty years: as good as no limit, and far from overflowing a clock in nanoseconds.
    private static final double LONGEST_SECONDS = 1e9;

    @Option(
            names = "--algorithm",
            paramLabel = "ALGORITHM",
            converter = Algorithms.class,
            description = "${COMPLETION-CANDIDATES}. Default: auto.")
    @Nullable
    Algorithm algorithm;

    @Option(
            names = "--gap",
            paramLabel = "G",
            converter = Decimal.Fraction.class,
            description = "Stop once the plan is proven within this fraction of the best possible. Default: 1e-4.")
    @Nullable
    Double gap;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            converter = Decimal.class,
            description =
                    "Keep improving until the gap is proven or the time is up. Without it the problem's size sets the effort, and a run repeats exactly.")
    @Nullable
    Double timeLimit;

    @Option(
            names = "--epsilon",
            paramLabel = "E",
            converter = Decimal.class,
            description = "The accuracy of the ascent; smaller is finer and slower. Default: 0.01, and 0.1 for ca++.")
    @Nullable
    Double epsilon;

    @Option(
            names = "--slack",
            paramLabel = "S",
            converter = Decimal.Fraction.class,
            description =
                    "For ca, ca+ and ca++: how far below the best ratio a step may be. 0 takes the paper's steps, one at a time. Default: 0 while that is quick, else epsilon.")
    @Nullable
    Double slack;

    @Option(
            names = "--backend",
            paramLabel = "BACKEND",
            converter = Backends.class,
            description = "${COMPLETION-CANDIDATES}. Default: auto, which takes a device where it should be faster.")
    @Nullable
    BackendKind backend;

    @Option(
            names = "--device",
            paramLabel = "N",
            converter = Decimal.Whole.class,
            description = "The OpenCL device, counted from 0. Default: the fastest.")
    @Nullable
    Integer device;

    @Option(
            names = "--precision",
            paramLabel = "PRECISION",
            converter = Precisions.class,
            description = "${COMPLETION-CANDIDATES}: the OpenCL device's arithmetic. Default: auto.")
    @Nullable
    Precision precision;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Decimal.Whole.class,
            description = "Default: one per core. The result does not depend on it.")
    @Nullable
    Integer threads;

    Options options() {
        Options.Builder options = Options.builder();
        try {
            Optional.ofNullable(algorithm).ifPresent(options::algorithm);
            Optional.ofNullable(gap).ifPresent(options::gap);
            Optional.ofNullable(timeLimit).map(SolverFlags::duration).ifPresent(options::timeLimit);
            Optional.ofNullable(epsilon).ifPresent(options::epsilon);
            Optional.ofNullable(slack).ifPresent(options::slack);
            Optional.ofNullable(backend).ifPresent(options::backend);
            Optional.ofNullable(device).ifPresent(options::device);
            Optional.ofNullable(precision).ifPresent(options::precision);
            Optional.ofNullable(threads).ifPresent(options::threads);
            return options.build();
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    /** What was asked for and has no effect on this problem. */
    List<String> warnings(Problem problem) {
        boolean isAuto = algorithm == null || algorithm == Algorithm.AUTO;
        return epsilon != null && isAuto && problem.model().periods().isPresent()
                ? List.of("--epsilon: left out, since a plan over periods takes no ascent; --gap sets its accuracy")
                : List.of();
    }

    private static Duration duration(double seconds) {
        return Duration.ofNanos((long) Math.ceil(Math.min(seconds, LONGEST_SECONDS) * NANOS_PER_SECOND));
    }

    static final class Algorithms extends Choice<Algorithm> {
        Algorithms() {
            super(Algorithm.class);
        }
    }

    static final class Backends extends Choice<BackendKind> {
        Backends() {
            super(BackendKind.class);
        }
    }

    static final class Precisions extends Choice<Precision> {
        Precisions() {
            super(Precision.class);
        }
    }
}
