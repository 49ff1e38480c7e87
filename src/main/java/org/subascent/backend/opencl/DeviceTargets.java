package org.subascent.backend.opencl;

import java.util.OptionalDouble;
import org.subascent.model.Sum;
import org.subascent.problem.Model;

/** The passes over targets, of which {@code sum} has none. */
final class DeviceTargets implements DeviceModel {
    private final Launcher launcher;
    private final Rows targets;
    private final Units units;
    private final boolean any;

    DeviceTargets(Launcher launcher) {
        this.launcher = launcher;
        targets = launcher.problem.targetRows;
        units = launcher.problem.units;
        any = launcher.problem.targetCount > 0;
    }

    @Override
    public void reset() {
        launcher.rows("reset", targets, 1);
    }

    @Override
    public void check(Rows proposers) {
        if (any) {
            launcher.rows("assume", targets, 1);
            launcher.rows("check", proposers, 1);
        }
    }

    @Override
    public void settle(boolean all) {
        launcher.pass.all = all;
        launcher.rows("settle", targets, 1);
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
        boolean facility = launcher.instance.problem().model().kind() == Model.Kind.FACILITY;
        // As in FacilityRelaxation; and well above TangentRelaxation's least, so that the host takes every one as it
        // is.
        launcher.pass.floor = (facility ? mean : Math.max(1e-99, 1e-12 * mean)) / units.load;
        launcher.state.multipliers.writeReals(launcher.workers, k -> multipliers[k] / units.load);
        if (multipliers.length > 0) {
            launcher.flat("restart", multipliers.length);
        }
        launcher.rows("linearize", targets, 1);
    }

    @Override
    public boolean relax() {
        launcher.rows("relax", targets, 1);
        launcher.rows("linearize", targets, 1);
        return any;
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
