package org.subascent.planner;

import org.subascent.model.Figures;
import org.subascent.problem.InfeasibleException;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.Items;
import org.subascent.problem.Problem;

/** Narrows the items' ranges around today's plan. */
final class NearToday {
    private NearToday() {}

    static Items narrow(Problem problem, double share) {
        Items items = problem.items();
        double[] current = items.current()
                .orElseThrow(() -> new InvalidProblemException(
                        "to stay near today's plan, the items need their current amounts (the column 'current')"));
        double[] min = new double[current.length];
        double[] max = new double[current.length];
        for (int i = 0; i < current.length; i++) {
            min[i] = Math.max(items.min(i), current[i] - share * current[i]);
            max[i] = Math.min(items.max(i), current[i] + share * current[i]);
            boolean tooLow = current[i] < items.min(i);
            if (min[i] > max[i] && isSetByCalendar(problem, i, tooLow)) {
                // Today's amount is one for all periods, so it cannot follow a period that is closed or booked.
                double nearest = tooLow ? items.min(i) : items.max(i);
                min[i] = nearest;
                max[i] = nearest;
            } else if (min[i] > max[i]) {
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

    private static boolean isSetByCalendar(Problem problem, int index, boolean isMin) {
        return problem.model()
                .periods()
                .filter(periods -> isMin
                        ? problem.items().min(index) != periods.items().min(periods.itemAt(index))
                        : problem.items().max(index) != periods.items().max(periods.itemAt(index)))
                .isPresent();
    }
}
