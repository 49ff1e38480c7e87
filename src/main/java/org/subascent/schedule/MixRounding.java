package org.subascent.schedule;

import java.util.Arrays;
import org.subascent.engine.Incumbent;
import org.subascent.model.Constraints;
import org.subascent.model.Instance;
import org.subascent.model.MarginalReturn;
import org.subascent.model.Plan;
import org.subascent.model.Ranking;
import org.subascent.model.Repair;
import org.subascent.problem.Constraint;

/** Makes a plan of a mix: each item takes the mean of its schedules, cut to its increments. */
final class MixRounding {
    /** The share of the value to which a mix is solved before it is read as a plan. */
    private static final double TOLERANCE = 1e-11;

    private final ScheduleDual dual;
    private final Horizon horizon;
    private final Instance instance;
    private final Incumbent incumbent;

    MixRounding(ScheduleDual dual, Incumbent incumbent) {
        this.dual = dual;
        this.incumbent = incumbent;
        horizon = dual.horizon;
        instance = horizon.instance;
    }

    /** The same mix at a vertex, where no more items have two schedules than there are rows. */
    Mix atVertex(Pool pool, Mix mix) {
        Mix vertex = dual.mix(pool, mix.support(1e-3), mix.prices(), TOLERANCE);
        return vertex.miss() <= Constraint.TOLERANCE ? vertex : dual.mix(pool, mix.columns(), mix.prices(), TOLERANCE);
    }

    /** Offers the incumbent the plan of a mix at a vertex, and returns it. Increments may make it miss a min. */
    double[] offer(Mix vertex) {
        double[] x = new double[instance.size()];
        for (int i = 0; i < horizon.items; i++) {
            double[] mean = vertex.mean(i);
            for (int t = 0, at = i * mean.length; t < mean.length; t++, at++) {
                x[at] = instance.allowed(at, mean[t] + 1e-6 * instance.lattice().increment(at));
            }
        }
        trimToBudget(x, vertex);
        if (!instance.lattice().isEmpty()) {
            fill(x);
        }
        if (!incumbent.offer(x) && !instance.fits(x)) {
            incumbent.offer(Repair.fit(instance, x));
        }
        return x;
    }

    /** The budget is held tighter than a mix is solved, and only items that mix schedules can spare the last digits. */
    private void trimToBudget(double[] x, Mix vertex) {
        double excess = instance.spend(x) - instance.budget();
        double[] spare = new double[x.length];
        for (int i = 0; excess > 0 && i < horizon.items; i++) {
            double[] heaviest = vertex.heaviest(i).amounts();
            for (int t = 0, at = i * heaviest.length; t < heaviest.length; t++, at++) {
                spare[at] =
                        x[at] != heaviest[t] && instance.lattice().increment(at) == 0 ? x[at] - instance.low(at) : 0;
            }
        }
        double share = excess > 0 ? Math.min(1, excess / instance.spend(spare)) : 0;
        Arrays.setAll(x, at -> Math.max(instance.low(at), x[at] - share * spare[at]));
    }

    /** Adds single increments, those that gain the most for their cost first, while the rows allow any. */
    private void fill(double[] x) {
        Plan plan = new Plan(instance, x);
        Constraints rows = dual.rows;
        double[] used = rows.totals(x);
        double[] ratios = new double[x.length];
        for (boolean added = true; added; ) {
            dual.engine.workers().run(x.length, instance.grain(x.length, instance.work()), (worker, from, to) -> {
                for (int at = from; at < to; at++) {
                    ratios[at] = hasRoom(x, at, used) ? MarginalReturn.ofItem(plan, at) : 0;
                }
            });
            added = false;
            int[] order = Ranking.rising(ratios);
            for (int rank = order.length - 1; rank >= 0 && ratios[order[rank]] > 0; rank--) {
                int at = order[rank];
                if (hasRoom(x, at, used)) {
                    double next = Math.min(instance.high(at), instance.lattice().next(at, x[at]));
                    for (int entry = rows.start[at]; entry < rows.start[at + 1]; entry++) {
                        used[rows.row[entry]] += rows.use[entry] * (next - x[at]);
                    }
                    x[at] = next;
                    plan.move(at, next);
                    added = true;
                }
            }
        }
    }

    private boolean hasRoom(double[] x, int at, double[] used) {
        double increment = instance.lattice().increment(at);
        return increment > 0
                && instance.cost(at) > 0
                && x[at] < instance.high(at)
                && increment <= dual.rows.room(at, used, Instance.BUDGET_ROUNDING);
    }

    /** How much less than its mix an item earns with the mean that is allowed. */
    double loss(Mix mix, int item) {
        double[] mean = mix.mean(item);
        double[] heaviest = mix.heaviest(item).amounts();
        if (Arrays.equals(mean, heaviest)) {
            return 0;
        }
        double unpaid = 0;
        for (int t = 0, at = item * mean.length; t < mean.length; t++, at++) {
            double allowed =
                    instance.allowed(at, mean[t] + 1e-6 * instance.lattice().increment(at));
            // Under a min an amount that falls short is no plan, even if it earns as much.
            unpaid += Math.max(0, -dual.rows.charge(at, mix.prices())) * (mean[t] - allowed);
            mean[t] = allowed;
        }
        return mix.value(item) - horizon.value(item, mean) + unpaid;
    }
}
