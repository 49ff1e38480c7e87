package org.subascent.model;

import org.subascent.curve.Curves;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.Items;
import org.subascent.runtime.Workers;

/** Checks what only the presolved ranges can tell: the model's conditions, and that nothing overflows. */
final class Validation {
    private static final double LARGEST_VALUE = 1e290;

    private Validation() {}

    /** Returns {@link Instance#valueCeiling}, which the checks find on their way. */
    static double checkedCeiling(Instance instance, Workers workers) {
        double value = instance.outer().separable() ? ofSum(instance, workers) : ofModel(instance, workers);
        if (!(value <= LARGEST_VALUE)) {
            throw new InvalidProblemException("the objective grows too large to compute with; use a larger unit");
        }
        return value;
    }

    private static double ofSum(Instance instance, Workers workers) {
        return Sum.over(instance.size(), workers, (worker, from, to) -> {
            Sum sum = new Sum();
            for (int i = from; i < to; i++) {
                sum.add(checkedResponse(instance, i));
            }
            return sum.value();
        });
    }

    private static double ofModel(Instance instance, Workers workers) {
        Curves curves = instance.curves();
        Items items = instance.problem().items();
        OuterFunction outer = instance.outer();
        double[] ceilings = new double[instance.size()];
        workers.run(ceilings.length, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                ceilings[i] = checkedResponse(instance, i);
            }
        });
        // Presolve fixes a free item at its max, which is right only if the conditions hold from its min on.
        outer.check(
                i -> curves.response(i, items.cost(i) == 0 ? items.min(i) : instance.low(i)),
                () -> curves.responses(instance.box().high(), workers));
        return instance.isSmall() ? outer.value(ceilings, workers) : outer.ceiling(ceilings, workers);
    }

    /** At least the item's highest response; in a small problem, just that. */
    private static double checkedResponse(Instance instance, int item) {
        double high = instance.high(item);
        double response = instance.isSmall()
                ? instance.curves().response(item, high)
                : instance.curves().ceiling(item, high);
        if (!(response <= LARGEST_VALUE && high <= LARGEST_VALUE)) {
            throw new InvalidProblemException(
                    "items",
                    item,
                    "max",
                    "the item's amount or response grows too large to compute with; give it a lower max");
        }
        return response;
    }
}
