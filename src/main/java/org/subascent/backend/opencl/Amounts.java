package org.subascent.backend.opencl;

import org.subascent.backend.Disagreement;
import org.subascent.model.Figures;
import org.subascent.model.Instance;

/** Turns a device's rounded amounts into exactly allowed ones, and into a plan that fits the budget. */
final class Amounts {
    private Amounts() {}

    /** @throws Disagreement if one lies outside its item's range */
    static double[] read(Launcher launcher, DeviceArray array) {
        double[] x = array.readReals();
        launcher.workers.unstoppable().run(x.length, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                x[i] = of(launcher, i, x[i]);
            }
        });
        return x;
    }

    /** The same for one amount, as the device has it. */
    static double of(Launcher launcher, int item, double onDevice) {
        double amount = onDevice * launcher.problem.units.amount(item);
        double doubt = 4 * launcher.session.arithmetic.epsilon * amount;
        return amount == launcher.instance.low(item) ? amount : allowed(launcher.instance, item, amount, doubt);
    }

    private static double allowed(Instance instance, int item, double amount, double doubt) {
        double range = 1e-6 * instance.high(item);
        if (!(amount >= instance.low(item) - range && amount <= instance.high(item) + range)) {
            throw new Disagreement("it gave an item an amount outside its range");
        }
        boolean discrete =
                instance.lattice().increment(item) > 0 || instance.curves().kinks(item).length > 0;
        return amount - doubt <= instance.low(item)
                ? instance.low(item)
                : instance.allowed(item, discrete || amount + doubt >= instance.high(item) ? amount + doubt : amount);
    }

    /**
     * Makes good what the device's rounding has left of the budget or taken beyond it, and says whether there was any.
     *
     * @throws Disagreement if the plan passes the budget by more than that
     */
    static boolean mend(Launcher launcher, double[] x) {
        Instance instance = launcher.instance;
        double left = instance.budget() - instance.spend(x);
        double most = launcher.session.arithmetic.tolerance * instance.budget();
        double least = Instance.BUDGET_ROUNDING * instance.budget();
        if (!(left >= -most)) {
            throw new Disagreement("its plan passes the budget by " + Figures.of(-left));
        }
        boolean mends =
                left < -least || (left > least && left < 4 * launcher.pass.rounding * launcher.problem.units.money);
        // Items that may take any amount go first, as they lose no more than they give up.
        for (int turn = 0; mends && turn < 2; turn++) {
            for (int i = 0; i < x.length && (left < -least || (turn == 0 && left > least)); i++) {
                boolean free = instance.lattice().increment(i) == 0
                        && !instance.curves().isStaircase(i);
                if (x[i] > instance.low(i) && (free || turn > 0)) {
                    double moved = instance.allowed(i, x[i] + left / instance.cost(i));
                    left -= instance.cost(i) * (moved - x[i]);
                    x[i] = moved;
                }
            }
        }
        return mends;
    }
}
