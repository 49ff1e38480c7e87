package org.subascent.backend.opencl;

import java.util.OptionalDouble;
import org.subascent.backend.Block;
import org.subascent.model.LinkModel;
import org.subascent.model.Strides;
import org.subascent.model.Sum;

/** The passes over targets, of which {@code sum} has none. */
final class DeviceTargets implements DeviceModel {
    private final Launcher launcher;
    private final Rows targets;
    private final Units units;
    private final boolean any;
    private final boolean hasSlots;
    private int steps;

    DeviceTargets(Launcher launcher) {
        this.launcher = launcher;
        targets = launcher.problem.targetRows;
        units = launcher.problem.units;
        any = launcher.problem.targetCount > 0;
        hasSlots = launcher.instance.outer() instanceof LinkModel;
    }

    @Override
    public void reset() {
        if (hasSlots) {
            launcher.flat("clear_slots", launcher.problem.rateCount);
        }
    }

    @Override
    public void check(Rows proposers) {
        if (any) {
            launcher.writing("offer", proposers);
            if (hasSlots) {
                launcher.scanning("assume", targets);
            }
            launcher.links("check", proposers);
        }
    }

    @Override
    public void publish(Rows items) {
        if (any) {
            launcher.writing("publish", items);
        }
    }

    @Override
    public void settle(boolean all) {
        launcher.pass.all = all;
        launcher.links("settle", targets);
    }

    @Override
    public OptionalDouble evaluate() {
        int positions = Math.max(launcher.instance.size(), launcher.problem.targetCount);
        return OptionalDouble.of(
                units.value * launcher.spans("evaluate", positions).sum(0));
    }

    @Override
    public void startAt(double[] multipliers) {
        double mean = Sum.of(multipliers) / Math.max(1, multipliers.length);
        // Well above TangentRelaxation's least, so that the host takes every one as it is, and within a float's range.
        double least = launcher.session.arithmetic == Arithmetic.SINGLE ? 1e-20 : 1e-99;
        launcher.pass.floor = Math.max(Math.max(1e-99, 1e-12 * mean) / units.load, least);
        launcher.pass.typical = mean / units.load;
        if (any) {
            launcher.flat("clear_strides", multipliers.length);
        }
        steps = 0;
        send(multipliers);
    }

    @Override
    public void standAt(double[] multipliers) {
        launcher.pass.floor = 0;
        send(multipliers);
    }

    private void send(double[] multipliers) {
        launcher.state.multipliers.writeReals(launcher.workers, k -> multipliers[k] / units.load);
        linearize();
    }

    private void linearize() {
        if (any && hasSlots) {
            launcher.flat("linearize", launcher.problem.targetCount);
        } else {
            launcher.links("linearize", targets);
        }
    }

    @Override
    public void relax() {
        launcher.pass.stride = Strides.longest(steps++);
        if (hasSlots) {
            launcher.writing("serve", launcher.select(Selection.MARKED, Block.ALL, 0));
            launcher.links("relax", targets);
        } else {
            launcher.writing("relax", targets);
        }
        linearize();
    }

    @Override
    public double constant() {
        return any
                ? units.value
                        * launcher.spans("bases", launcher.problem.targetCount).sum(0)
                : 0;
    }

    @Override
    public double[] multipliers() {
        double[] multipliers = launcher.state.multipliers.readReals();
        for (int k = 0; k < multipliers.length; k++) {
            multipliers[k] *= units.load;
        }
        return multipliers;
    }
}
