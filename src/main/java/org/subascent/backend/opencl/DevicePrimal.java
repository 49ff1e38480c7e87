package org.subascent.backend.opencl;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.subascent.ascent.Grid;
import org.subascent.backend.Block;
import org.subascent.backend.Disagreement;
import org.subascent.backend.DualPasses;
import org.subascent.backend.Fractions;
import org.subascent.backend.PrimalPasses;
import org.subascent.model.Figures;
import org.subascent.model.Solution;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/** The passes over a plan that stays on the device. */
final class DevicePrimal extends DevicePasses implements PrimalPasses {
    private Rows proposers;
    private double threshold;

    /** Whether any of them may have proposed a step. */
    private boolean checks;
    /** Whether the plan is the lowest, and no pass has run on it. */
    private boolean fresh;

    DevicePrimal(Launcher launcher, DeviceUsage usage, double[] x) {
        super(launcher, usage, x, false);
        proposers = launcher.problem.itemRows;
        fresh = Arrays.equals(x, instance.box().low());
        publish(proposers);
        model.settle(true);
    }

    @Override
    public double left() {
        return left > 2 * pass.rounding ? left * units.money : 0;
    }

    @Override
    public void propose(Grid grid, double newThreshold, Block block) {
        threshold = newThreshold / units.price();
        proposers = launcher.select(Selection.REACHING, block, threshold);
        checks = Double.isFinite(threshold);
        pass.left = Math.max(0, left);
        // Rates that differ only by the device's rounding are tied.
        pass.slack = Math.max(grid.tie(), 32 * launcher.session.arithmetic.epsilon);
        pass.epsilon = grid.epsilon();
        pass.budget = grid.budget() / units.money;
        pass.leastSpend = grid.leastSpend() / units.money;
        double steps = DualPasses.CANDIDATES + 2 / Math.sqrt(grid.epsilon());
        launcher.summarize("summarize_gains", proposers);
        launcher.items("propose", proposers, steps);
        launcher.evaluations.add((long) proposers.size() * DualPasses.CANDIDATES);
        if (fresh && block.count() == 1) {
            launcher.spotCheck.proposals(grid);
        }
        fresh = false;
    }

    @Override
    public void load(Fractions picks) {
        fresh = false;
        launcher.state.share.writeReals(launcher.workers, i -> picks.share()[i]);
        launcher.state.pickX.writeReals(launcher.workers, i -> picks.amount()[i] / units.amount(i));
        launcher.state.ratio.writeReals(launcher.workers, i -> picks.ratio()[i] / units.price());
    }

    @Override
    public void proposePicks(double share) {
        proposers = launcher.select(Selection.PICKED, Block.ALL, share);
        threshold = Double.POSITIVE_INFINITY;
        checks = true;
        launcher.items("propose_pick", proposers, 1);
    }

    @Override
    public Round commit(double leastRatio) {
        boolean any = checks && proposers.size() > 0;
        if (any) {
            pass.threshold = leastRatio / units.price();
            model.check(proposers);
        }
        pass.block = Block.ALL;
        pass.threshold = threshold;
        Launcher.Partials waiting = launcher.spans("tally", instance.size());
        Launcher.Partials taken = commit(waiting);
        publish(proposers);
        if (waiting.sum(1) + waiting.sum(2) > 0) {
            model.settle(false);
        }

        return new Round((int) (waiting.sum(1) + waiting.sum(2)), (int) taken.sum(1), taken.max(2) * units.price());
    }

    @Override
    public double respond(Block block, double spacing, double price) {
        fresh = false;
        Rows items =
                launcher.select(Selection.RESPONDING, block, Tuning.LEAST_RESPONDING_RATIO * price / units.price());
        pass.spacing = spacing;
        launcher.items("lay", items, DualPasses.CANDIDATES);
        launcher.summarize("summarize_gains", items);
        launcher.items("respond", items, 1, false);
        launcher.evaluations.add((long) items.size() * DualPasses.CANDIDATES);
        findPrice(block, price / units.price());
        Launcher.Partials waiting = pick();

        pass.threshold = Double.POSITIVE_INFINITY;
        commit(waiting);
        publish(items);
        model.settle(false);
        return pass.price * units.price();
    }

    @Override
    public Solution evaluate(boolean keepsState) {
        double[] x = Amounts.read(launcher, launcher.state.x);

        boolean mended = Amounts.mend(launcher, x);
        Workers workers = launcher.workers.unstoppable();
        Solution solution = Solution.of(instance, x, keepsState, workers);
        double value = solution.value();
        // A stop may have come between a commit and its targets.
        OptionalDouble own = launcher.workers.isStopped() ? OptionalDouble.empty() : model.evaluate();
        if (own.isPresent()
                && differs(own.getAsDouble(), value)
                && (!mended
                        || differs(
                                own.getAsDouble(),
                                instance.value(Amounts.read(launcher, launcher.state.x), workers)))) {
            throw new Disagreement("it gave its plan the value " + Figures.of(own.getAsDouble())
                    + ", and the host finds " + Figures.of(value));
        }
        return solution;
    }

    private boolean differs(double device, double host) {
        Arithmetic arithmetic = launcher.session.arithmetic;
        return !(Math.abs(device - host)
                <= arithmetic.tolerance * Math.abs(host) + arithmetic.leastSafeGain * units.value);
    }

    @Override
    public Steps lastSteps() {
        double[] ratio = launcher.state.ratio.readReals();
        for (int i = 0; i < ratio.length; i++) {
            ratio[i] *= units.price();
        }
        return new Steps(ratio, Amounts.read(launcher, launcher.state.nextX));
    }
}
