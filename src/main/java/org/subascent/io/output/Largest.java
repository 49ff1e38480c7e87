package org.subascent.io.output;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.subascent.planner.Explanation;

/** Finds the top few of a million items without sorting them all. */
public final class Largest {
    private Largest() {}

    /** Up to {@code count} eligible items, by size, then amount, then input order. */
    public static int[] of(Explanation plan, IntToDoubleFunction size, int count, IntPredicate eligible) {
        Comparator<Integer> smallestFirst = Comparator.<Integer>comparingDouble(size::applyAsDouble)
                .thenComparingDouble(plan::x)
                .thenComparing(Comparator.reverseOrder());
        PriorityQueue<Integer> kept = new PriorityQueue<>(smallestFirst);
        double least = Double.NEGATIVE_INFINITY;
        for (int item = 0; item < plan.items().size(); item++) {
            if (size.applyAsDouble(item) < least || !eligible.test(item)) {
                continue;
            }
            if (kept.size() < count || smallestFirst.compare(item, kept.element()) > 0) {
                kept.add(item);
                if (kept.size() > count) {
                    kept.remove();
                    least = size.applyAsDouble(kept.element());
                }
            }
        }
        return kept.stream()
                .sorted(smallestFirst.reversed())
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
