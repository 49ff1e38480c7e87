package org.subascent.planner;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.subascent.model.Instance;

/**
 * Proves how large a budget with {@code value >= rate * budget} can be, and how much its plan can be worth. If no plan
 * for the budgets from a to b is worth more than U, then none of them above {@code U / rate} qualifies. Nothing is
 * assumed of how the value grows with the budget, so those that qualify may lie anywhere.
 */
final class AverageReturnBound {
    /** A bound on the value at each budget of a range: the lower of a constant and a rising line. */
    private record Known(double from, double to, DoubleUnaryOperator at) {}

    /** Budgets that may yet qualify, and the bounds that hold for all of them. */
    static final class Range {
        final double from;
        final double to;
        private final List<Known> covering;

        private Range(double from, double to, List<Known> covering) {
            this.from = from;
            this.to = to;
            this.covering = covering;
        }

        double boundAt(double budget) {
            return covering.stream()
                    .mapToDouble(known -> known.at().applyAsDouble(budget))
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
        }

        /** The width of the narrowest range of budgets that one of its bounds is for. */
        double narrowestBound() {
            return covering.stream()
                    .mapToDouble(known -> known.to() - known.from())
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
        }
    }

    /** Enough to halve the largest number down to the smallest. */
    private static final int MOST_HALVINGS = 2200;

    private final double rate;
    private final double least;
    private final List<Known> known = new ArrayList<>();
    private double mostSpend;
    private List<Range> open;

    /** For the budgets from {@code least} to {@code most}. */
    AverageReturnBound(double rate, double least, double most) {
        this.rate = rate;
        this.least = least;
        mostSpend = most;
        open = List.of(new Range(least, most, List.of()));
    }

    /** No larger budget qualifies. */
    double mostSpend() {
        return mostSpend;
    }

    /** No plan that qualifies is worth more. */
    double mostValue() {
        return weakest().map(range -> range.boundAt(range.to)).orElse(0.0);
    }

    /** The range with the highest bound; none if no plan at all qualifies. */
    Optional<Range> weakest() {
        return open.stream().max(Comparator.comparingDouble(range -> range.boundAt(range.to)));
    }

    /** Takes a bound for each budget from one to another. */
    void add(double from, double to, DoubleUnaryOperator bound) {
        known.add(new Known(from, to, bound));
        double[] ends = DoubleStream.concat(
                        DoubleStream.of(least, mostSpend),
                        known.stream().flatMapToDouble(each -> DoubleStream.of(each.from(), each.to())))
                .filter(end -> end >= least && end <= mostSpend)
                .sorted()
                .distinct()
                .toArray();
        open = new ArrayList<>();
        for (int k = 0; k < Math.max(1, ends.length - 1); k++) {
            notRuledOut(ends[k], ends[Math.min(k + 1, ends.length - 1)]).ifPresent(open::add);
        }
        mostSpend = open.isEmpty() ? least : open.get(open.size() - 1).to;
    }

    private Optional<Range> notRuledOut(double from, double to) {
        List<Known> covering = known.stream()
                .filter(each -> each.from() <= from && each.to() >= to)
                .toList();
        double highest = to;
        for (double before = Double.NaN; before != highest; ) {
            before = highest;
            for (Known each : covering) {
                highest = highestQualifying(each.at(), from, highest);
            }
        }
        Range range = new Range(from, highest, covering);
        double bound = range.boundAt(highest);
        return bound > 0 && bound >= rate * from ? Optional.of(range) : Optional.empty();
    }

    private double highestQualifying(DoubleUnaryOperator bound, double from, double to) {
        double budget = Math.max(from, Math.min(to, bound.applyAsDouble(to) / rate));
        // What is still ruled out here lies on the line, so it reaches down to one crossing, or all the way.
        if (bound.applyAsDouble(budget) < rate * budget) {
            budget = bound.applyAsDouble(from) < rate * from
                    ? from
                    : new Bracket(from, budget)
                            .halve(each -> bound.applyAsDouble(each) < rate * each, done -> done < MOST_HALVINGS)
                            .below();
        }
        // A fall by rounding alone could go on for long, and the crossing is known only to its last bits.
        double allowed = budget * (1 + Instance.BUDGET_ROUNDING);
        return allowed < to * (1 - Instance.BUDGET_ROUNDING) ? allowed : to;
    }
}
