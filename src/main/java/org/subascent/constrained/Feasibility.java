package org.subascent.constrained;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import org.subascent.curve.Candidates;
import org.subascent.model.Box;
import org.subascent.model.Constraints;
import org.subascent.model.Instance;
import org.subascent.model.Lattice;
import org.subascent.model.Sum;
import org.subascent.problem.Constraint;

/**
 * Looks for any plan that meets some rows, whatever its value, or proves that there is none. A box holds none if, at
 * some prices, its cheapest amounts pay more than the limits allow (Farkas' lemma). Increments are branched on, depth
 * first.
 */
final class Feasibility {
    private static final double ACCURACY = 1e-11;

    enum Verdict {
        FEASIBLE,
        INFEASIBLE,
        UNKNOWN
    }

    private final Context context;
    private final Lattice lattice;
    private final Constraints rows;
    private final Deque<Box> open = new ArrayDeque<>();
    private final SplittableRandom random = new SplittableRandom(1);

    private double[] nearest;
    private double nearestMiss = Double.POSITIVE_INFINITY;
    private double[] refutation = {};
    private boolean begun;
    private boolean found;
    /** Whether a box has been dropped without a proof. */
    private boolean inDoubt;

    Feasibility(Context context, Constraints rows) {
        this.context = context;
        this.rows = rows;
        lattice = context.instance.lattice();
        nearest = context.instance.box().low();
    }

    /** No item need pass the amount that meets all its floors alone. The box owes nothing to any max or the budget. */
    private static Box neededBox(Instance instance, Constraints rows) {
        double[] high = instance.box().low().clone();
        for (int i = 0; i < high.length; i++) {
            for (int entry = rows.start[i]; entry < rows.start[i + 1]; entry++) {
                double alone = instance.lattice().up(i, rows.min[rows.row[entry]] / rows.use[entry]);
                high[i] = Math.max(high[i], Math.min(instance.ceiling(i), alone));
            }
        }
        return new Box(instance.box().low(), high);
    }

    /** Whether prices prove that the box holds no plan. */
    static boolean refutes(Context context, Box box) {
        Feasibility search = new Feasibility(context, context.constraints);
        return search.refutes(search.solve(box, false).prices(), box);
    }

    /** The plan that was found, or else the allowed amounts that came nearest to meeting the rows. */
    double[] nearest() {
        return nearest;
    }

    /** The prices that last refuted a box, if any did. */
    double[] refutation() {
        return refutation;
    }

    /** Searches on for about this much work, and for one box at least. */
    Verdict search(long effort) {
        if (!begun) {
            begun = true;
            open.push(neededBox(context.instance, rows));
        }
        long start = context.work();
        while (!found && !open.isEmpty() && context.work() - start <= effort) {
            context.engine.workers().checkStop();
            context.countRows(4);
            Propagation.narrow(rows, lattice, open.pop()).ifPresent(this::explore);
        }
        return found ? Verdict.FEASIBLE : open.isEmpty() && !inDoubt ? Verdict.INFEASIBLE : Verdict.UNKNOWN;
    }

    private void explore(Box box) {
        if (offer(box.low())) {
            return;
        }
        Mixture mixture = solve(box, true);
        if (mixture.miss() > 0.1 * Constraint.TOLERANCE) {
            Mixture least = solve(box, false);
            if (refutes(least.prices(), box)) {
                refutation = least.prices();
                return;
            }
            mixture = least.miss() < mixture.miss() ? least : mixture;
        }
        double[] x = mixture.mean();
        Box rounded = new Box(box.low().clone(), box.high().clone());
        double[] plan = x.clone();
        int split = -1;
        double farthest = -1;
        for (int i = 0; i < x.length; i++) {
            if (lattice.increment(i) > 0 && box.high()[i] > box.low()[i]) {
                double multiple = lattice.down(i, x[i] + 0.5 * lattice.increment(i));
                plan[i] = Math.max(box.low()[i], Math.min(box.high()[i], multiple));
                rounded.low()[i] = plan[i];
                rounded.high()[i] = plan[i];
                double distance = Math.abs(plan[i] - x[i]) / lattice.increment(i);
                split = distance > farthest ? i : split;
                farthest = Math.max(farthest, distance);
            }
        }
        if (offer(plan) || (split >= 0 && offer(solve(rounded, true).mean()))) {
            return;
        }
        if (split < 0) {
            inDoubt = true;
        } else {
            branch(box, split, x[split], plan[split] > x[split]);
        }
    }

    private void branch(Box box, int item, double at, boolean upFirst) {
        double inside = Math.min(at, box.high()[item] - 0.5 * lattice.increment(item));
        Box lower = new Box(box.low(), box.high().clone());
        Box upper = new Box(box.low().clone(), box.high());
        lower.high()[item] = Math.max(box.low()[item], lattice.down(item, inside));
        upper.low()[item] = Math.min(box.high()[item], lattice.next(item, lower.high()[item]));
        open.push(upFirst ? lower : upper);
        open.push(upFirst ? upper : lower);
    }

    /** With a preference for low amounts, the answer is a vertex, where few items lie between their multiples. */
    private Mixture solve(Box box, boolean prefersLow) {
        Envelopes envelopes = new Envelopes(rows, box.low());
        Candidates ends = new Candidates();
        for (int i = 0; i < box.low().length; i++) {
            ends.count = 0;
            ends.add(box.low()[i]);
            ends.add(box.high()[i]);
            ends.gain[1] = prefersLow ? -1 - random.nextDouble() : 0;
            envelopes.add(i, ends);
        }
        // Half the tolerance is used, so that floors which add up to the budget leave some room.
        double[] min = rows.min.clone();
        double[] max = rows.max.clone();
        for (int k = 0; k < min.length; k++) {
            min[k] = 0.5 * (min[k] + rows.widestMin(k));
            max[k] = k == rows.budgetRow() ? max[k] : 0.5 * (max[k] + rows.widestMax(k));
        }
        return context.solve(envelopes, new Limits(min, max, 1e-13), new double[min.length], ACCURACY);
    }

    private boolean refutes(double[] prices, Box box) {
        Sum least = new Sum();
        for (int i = 0; i < box.low().length; i++) {
            double charge = rows.charge(i, prices);
            double paid = charge * (charge > 0 ? box.low()[i] : box.high()[i]);
            least.add(paid - 4 * Math.ulp(paid));
        }
        return least.value() > rows.mostCharged(prices, rows.totals(box.high()));
    }

    private boolean offer(double[] x) {
        double[] totals = rows.totals(x);
        double miss = 0;
        boolean met = true;
        for (int k = 0; k < totals.length; k++) {
            if (!rows.meets(k, totals[k])) {
                met = false;
                miss += totals[k] < rows.min[k] ? 1 - totals[k] / rows.min[k] : 1 - rows.max[k] / totals[k];
            }
        }
        if (met || miss < nearestMiss) {
            nearest = x;
            nearestMiss = miss;
            found = met;
        }
        return met;
    }
}
