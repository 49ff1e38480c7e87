package org.subascent.io.output;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Runs of consecutive periods, for a picture that has no room for each. All but the last have {@code length}. */
public record PeriodBins(int periods, int length) {
    public static PeriodBins atMost(int bins, int periods) {
        return new PeriodBins(periods, (periods + bins - 1) / bins);
    }

    public int count() {
        return (periods + length - 1) / length;
    }

    public int first(int bin) {
        return bin * length;
    }

    public int last(int bin) {
        return Math.min(periods, first(bin + 1)) - 1;
    }

    /** Each bin's mean of a figure by period. */
    public double[] means(IntToDoubleFunction figure) {
        return IntStream.range(0, count())
                .mapToDouble(bin -> IntStream.rangeClosed(first(bin), last(bin))
                        .mapToDouble(figure)
                        .average()
                        .orElseThrow())
                .toArray();
    }

    /** What a bin shows, to follow "is". */
    public String meaning() {
        return length == 1 ? "one period" : "the mean of " + length + " periods";
    }
}
