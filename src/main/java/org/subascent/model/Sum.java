package org.subascent.model;

import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/** A running sum that keeps what rounding drops, so that adding and taking away does not drift. */
public final class Sum {
    private double sum;
    private double lost;

    public static double of(double[] terms) {
        return of(terms, 0, terms.length);
    }

    static double of(double[] terms, int from, int to) {
        Sum sum = new Sum();
        for (int k = from; k < to; k++) {
            sum.add(terms[k]);
        }
        return sum.value();
    }

    /** The sum of light terms over shards. */
    public static double over(int count, Workers workers, Workers.Partial partial) {
        return of(workers.partials(count, Tuning.LIGHT_SHARD, partial));
    }

    public void add(double term) {
        double old = sum;
        sum += term;
        lost += dropped(old, term, sum);
    }

    public double value() {
        return sum + lost;
    }

    /** Adds to the sum kept in {@code pairs[index]} and the entry after it, and returns the new sum. */
    static double add(double[] pairs, int index, double term) {
        double old = pairs[index];
        double sum = old + term;
        pairs[index] = sum;
        pairs[index + 1] += dropped(old, term, sum);
        return sum + pairs[index + 1];
    }

    /** What rounding took from the sum of these two (Knuth). */
    private static double dropped(double old, double term, double sum) {
        double taken = sum - old;
        return (old - (sum - taken)) + (term - taken);
    }
}
