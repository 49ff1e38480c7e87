package org.subascent.planner;

import org.subascent.model.Figures;
import org.subascent.problem.InfeasibleException;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.Items;

/** Narrows the items' ranges around today's plan. */
final class NearToday {
    private NearToday() {}

    static Items narrow(Items items, double share) {
        double[] current = items.current()
                .orElseThrow(() -> new InvalidProblemException(
                        "to stay near today's plan, the items need their current amounts (the column 'current')"));
        double[] min = new double[current.length];
        double[] max = new double[current.length];
        for (int i = 0; i < current.length; i++) {
            min[i] = Math.max(items.min(i), current[i] - share * current[i]);
            max[i] = Math.min(items.max(i), current[i] + share * current[i]);
            if (min[i] > max[i]) {
                boolean tooLow = current[i] < items.min(i);
                throw new InfeasibleException(
                        "'" + items.name(i) + "' is at " + Figures.of(current[i]) + " today, so it cannot stay within "
                                + Figures.of(100 * share) + "% of that and keep to its "
                                + (tooLow
                                        ? "min of " + Figures.of(items.min(i))
                                        : "max of " + Figures.of(items.max(i))),
                        items.cost(i) * (min[i] - max[i]));
            }
        }
        return items.toBuilder().min(min).max(max).build();
    }
}
