package org.subascent.planner;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.subascent.problem.Periods;
import org.subascent.problem.Problem;

/**
 * A plan's amount and spend for each item that a user knows. With periods those are sums over the problem's own items,
 * which are single amounts.
 */
record Totals(IntToDoubleFunction amount, IntToDoubleFunction spend) {
    static Totals of(Problem problem, IntToDoubleFunction plan) {
        if (problem.model().periods().isEmpty()) {
            return new Totals(plan, item -> problem.items().cost(item) * plan.applyAsDouble(item));
        }
        Periods periods = problem.model().periods().get();
        double[] amounts = new double[periods.items().size()];
        double[] spends = new double[amounts.length];
        for (int i = 0; i < amounts.length; i++) {
            int item = i;
            double[] x = periods.amounts(item, plan);
            amounts[item] = Arrays.stream(x).sum();
            spends[item] = IntStream.range(0, x.length)
                    .mapToDouble(t -> periods.cost(item, t) * x[t])
                    .sum();
        }
        return new Totals(item -> amounts[item], item -> spends[item]);
    }
}
