package org.subascent.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.subascent.io.input.LoadedProblem;
import org.subascent.io.output.Figures;
import org.subascent.io.output.Question;
import org.subascent.planner.Planner;
import org.subascent.problem.Problem;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that {@code solve} and {@code sweep} share, which change the question asked. */
final class PlanningFlags {
    @Option(
            names = "--min-return",
            paramLabel = "R",
            converter = Decimal.class,
            description = "Stop spending where a further unit of budget returns less than R.")
    @Nullable
    Double minReturn;

    @Option(
            names = "--min-average-return",
            paramLabel = "R",
            converter = Decimal.class,
            description = "Find the most value with value / spent of R or more, as for a target ROI.")
    @Nullable
    Double minAverageReturn;

    @Option(
            names = "--within",
            paramLabel = "SHARE",
            converter = Share.class,
            description = "Keep every item within this share of its current amount, as in 30%%.")
    @Nullable
    Double within;

    void validate(@Nullable Double target) {
        requireAboveZero("--min-return", minReturn);
        requireAboveZero("--min-average-return", minAverageReturn);
        List<String> choosing = choosingTheBudget(target);
        if (choosing.size() > 1) {
            throw new UsageException(String.join(" and ", choosing) + " each choose the budget; give only one of them");
        }
    }

    private static void requireAboveZero(String flag, @Nullable Double rate) {
        if (rate != null && rate <= 0) {
            throw new UsageException(flag + " must be above 0, but is " + Figures.readable(rate));
        }
    }

    /** The flags given that choose the budget. */
    List<String> choosingTheBudget(@Nullable Double target) {
        List<String> flags = new ArrayList<>();
        optional(target).ifPresent(given -> flags.add("--target"));
        optional(minReturn).ifPresent(given -> flags.add("--min-return"));
        optional(minAverageReturn).ifPresent(given -> flags.add("--min-average-return"));
        return flags;
    }

    Question question(LoadedProblem loaded, @Nullable Double target) {
        Double budget = loaded.hasBudget() ? Double.valueOf(loaded.problem().budget()) : null;
        return new Question(
                optional(target), optional(minReturn), optional(minAverageReturn), optional(within), optional(budget));
    }

    Problem narrow(Problem problem) {
        return within == null ? problem : Planner.within(problem, within);
    }

    private static OptionalDouble optional(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** A bare 30 would mean 3,000%, which is hardly what was meant. */
    static final class Share implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double share = new Decimal.Fraction().convert(text);
            if (share < 0 || (share > 1 && !text.endsWith("%"))) {
                throw new TypeConversionException("'" + text + "' is not a share such as 30% or 0.3");
            }
            return share;
        }
    }
}
