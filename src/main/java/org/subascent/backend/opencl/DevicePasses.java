package org.subascent.backend.opencl;

import org.subascent.backend.Block;
import org.subascent.backend.Disagreement;
import org.subascent.backend.Passes;
import org.subascent.backend.Usage;
import org.subascent.model.Instance;
import org.subascent.runtime.Tuning;

/** What the passes over a plan and over the dual share on a device: amounts, the budget left, and their pricing. */
abstract class DevicePasses implements Passes {
    /** Each narrows the bracket ninefold, or strides much further out. */
    private static final int MOST_REDUCTIONS = 16;

    final Launcher launcher;
    final DeviceModel model;
    final Instance instance;
    final Units units;
    final Pass pass;
    private final DeviceUsage usage;

    /** In the device's units. */
    double left;

    /** Starts at these allowed amounts. */
    DevicePasses(Launcher launcher, DeviceUsage usage, double[] x, boolean dual) {
        this.launcher = launcher;
        this.usage = usage;
        model = DeviceModel.of(launcher);
        instance = launcher.instance;
        units = launcher.problem.units;
        pass = launcher.pass;
        pass.dual = dual;
        pass.charged = false;
        pass.favour = 0;
        pass.rounding = Math.max(Instance.BUDGET_ROUNDING, 4 * launcher.session.arithmetic.epsilon)
                * instance.budget()
                / units.money;
        pass.evenSpend = instance.freeBudget() / instance.size() / units.money;
        pass.selection = Selection.REACHING;
        standAt(x);
    }

    /** Forgets the last plan for these allowed amounts. */
    final void standAt(double[] x) {
        // Most solves start from nothing, which need not be sent.
        pass.all = instance.curves().vanishAt(x);
        left = (instance.budget() - (pass.all ? 0 : instance.spend(x))) / units.money;
        if (!pass.all) {
            launcher.state.x.writeReals(launcher.workers, i -> x[i] / units.amount(i));
            launcher.state.z.writeReals(launcher.workers, i -> instance.curves().response(i, x[i]) / units.response(i));
        }
        launcher.flat("start", instance.size());
        model.reset();
    }

    /** Ends the moves of these items, and tells their targets. */
    final void publish(Rows items) {
        model.publish(items);
        launcher.items("deactivate", items, 1, false);
    }

    @Override
    public void charge(Usage uses, double[] prices) {
        usage.charge(uses, prices);
        pass.charged = true;
        launcher.state.ratio.writeReals(launcher.workers, i -> Double.POSITIVE_INFINITY);
    }

    @Override
    public double[] use(Usage uses) {
        return usage.totals(uses);
    }

    /** Sets the pass's two prices, between which the block's picks pass what is left. The guess is in its units. */
    final void findPrice(Block block, double guess) {
        findPrice(
                "price",
                block,
                guess,
                Math.max(0, left),
                pass.dual ? Tuning.NARROWEST_BRACKET : 10 * Tuning.NARROWEST_BRACKET);
    }

    /** The same for any reduction that returns a spend for each trial price, and for this money. */
    final void findPrice(String reduction, Block block, double guess, double money, double narrowest) {
        double[] trials = pass.trials;
        double low = -1;
        double high = Double.POSITIVE_INFINITY;

        double stride = guess > 0 ? Tuning.FIRST_BRACKET : 8;
        double largest =
                Math.sqrt(launcher.session.arithmetic == Arithmetic.SINGLE ? Float.MAX_VALUE : Double.MAX_VALUE);
        pass.block = block;
        for (int round = 0; round < MOST_REDUCTIONS && high > 0 && !(high <= low * (1 + narrowest)); round++) {
            boolean bracketed = low > 0 && Double.isFinite(high);
            for (int k = 0; k < trials.length; k++) {
                trials[k] = round == 0
                        ? (guess > 0 ? guess : 1) * Math.pow(stride, k - 3.5)
                        : bracketed
                                ? low * Math.pow(high / low, (k + 1.0) / (trials.length + 1))
                                : Double.isFinite(high)
                                        ? (k == 0 ? 0 : high * Math.pow(stride, k - trials.length))
                                        : Math.min(Math.pow(largest, 1.9), low * Math.pow(stride, k + 1));
            }
            Launcher.Partials demand = launcher.spans(reduction, block.positions(instance.size()));
            for (int k = 0; k < trials.length && trials[k] < high; k++) {
                if (demand.sum(k) <= money + pass.rounding) {
                    high = trials[k];
                } else {
                    low = Math.max(low, trials[k]);
                }
            }
            stride = Math.min(1e8, Math.pow(stride, 4));
        }
        if (Double.isInfinite(high)) {
            throw new Disagreement("no price brought its items within the budget");
        }
        pass.price = high;
        pass.lowPrice = Math.max(0, low);
    }

    /** Moves the block's items to their picks at the price, and returns the reduction, for {@link #commit}. */
    final Launcher.Partials pick() {
        Launcher.Partials picks = launcher.spans("pick", pass.block.positions(instance.size()));
        left -= picks.sum(1);
        return picks;
    }

    /** Takes the waiting steps, whose spend by span is in the first lane, as far as the budget goes. */
    final Launcher.Partials commit(Launcher.Partials waiting) {
        pass.left = Math.max(0, left);
        for (pass.cut = 0; pass.cut < waiting.spans() && waiting.of(pass.cut, 0) <= pass.left; pass.cut++) {
            pass.left -= waiting.of(pass.cut, 0);
        }
        Launcher.Partials taken = launcher.spans("commit", pass.block.positions(instance.size()));
        left -= taken.sum(0);

        return taken;
    }
}
