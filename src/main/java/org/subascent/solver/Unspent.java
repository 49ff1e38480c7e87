package org.subascent.solver;

import java.util.List;
import java.util.Optional;
import org.subascent.model.Figures;
import org.subascent.model.Instance;

/** Explains why a plan leaves budget unspent. */
final class Unspent {
    private static final double NEGLIGIBLE = 1e-9;

    private Unspent() {}

    static Optional<String> explain(
            Instance instance, double[] x, double spent, Status status, List<ConstraintUse> uses) {
        double left = instance.budget() - spent;
        if (left <= NEGLIGIBLE * instance.budget()) {
            return Optional.empty();
        }
        return Optional.of(
                Figures.of(left) + " of the budget is unspent: " + cause(instance, x, left, status, uses) + ".");
    }

    private static String cause(Instance instance, double[] x, double left, Status status, List<ConstraintUse> uses) {
        boolean allAtMax = true;
        boolean allFull = true;
        boolean anyAffordable = false;
        for (int i = 0; i < x.length; i++) {
            double max = instance.lattice().down(i, instance.problem().items().max(i));
            allAtMax &= x[i] >= Math.min(max, instance.problem().items().max(i));
            allFull &= x[i] >= instance.ceiling(i);
            double farthest = instance.farthest(i, x[i], instance.ceiling(i), left);
            anyAffordable |= instance.curves().isStaircase(i)
                    ? instance.curves().kinkAbove(i, farthest)
                            > instance.curves().kinkAbove(i, x[i])
                    : farthest > x[i];
        }
        if (allFull) {
            return allAtMax ? "every item is at its max" : "every item is at its max, or where its curve stops rising";
        }
        if (!anyAffordable) {
            return "it is too little for any item's next increment or threshold";
        }
        if (status == Status.TIME_LIMIT || status == Status.INTERRUPTED) {
            return "the solve was stopped early";
        }
        if (uses.stream().anyMatch(use -> use.binds() && Double.isFinite(use.max()))) {
            return "the constraints leave no use for it that adds value";
        }
        return status == Status.OPTIMAL
                ? "spending it would add no more than the proven gap"
                : "no step that it can pay for adds value";
    }
}
