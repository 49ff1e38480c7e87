package org.subascent.model;

import java.util.Arrays;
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
        Curves curves = instance.curves();
        return Sum.over(instance.size(), workers, (worker, from, to) -> {
            Sum sum = new Sum();
            for (int i = from; i < to; i++) {
                double high = instance.high(i);
                sum.add(checked(instance, i, instance.isSmall() ? curves.response(i, high) : curves.ceiling(i, high)));
            }
            return sum.value();
        });
    }

    private static double ofModel(Instance instance, Workers workers) {
        Curves curves = instance.curves();
        Items items = instance.problem().items();
        OuterFunction outer = instance.outer();
        double[] highest = curves.responses(instance.box().high(), workers);
        Arrays.setAll(highest, i -> checked(instance, i, highest[i]));
        // Presolve fixes a free item at its max, which is right only if the conditions hold from its min on.
        outer.check(i -> curves.response(i, items.cost(i) == 0 ? items.min(i) : instance.low(i)), highest);
        return instance.isSmall() ? outer.value(highest, workers) : outer.ceiling(highest, workers);
    }

    private static double checked(Instance instance, int item, double response) {
        if (!(response <= LARGEST_VALUE && instance.high(item) <= LARGEST_VALUE)) {
            throw new InvalidProblemException(
                    "items",
                    item,
                    "max",
                    "the item's amount or response grows too large to compute with; give it a lower max");
        }
        return response;
    }
}
