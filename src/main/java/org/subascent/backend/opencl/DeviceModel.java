package org.subascent.backend.opencl;

import java.util.OptionalDouble;
import org.subascent.model.LogDetModel;

/** How the items' moves reach each other: the part of the passes that is over targets, or for logdet on the host. */
interface DeviceModel {
    static DeviceModel of(Launcher launcher) {
        return launcher.instance.outer() instanceof LogDetModel model
                ? new DeviceLogDet(launcher, model)
                : new DeviceTargets(launcher);
    }

    /** Forgets the last plan. */
    void reset();

    /** Refuses the proposals whose ratio would be below the pass's threshold after all earlier ones. */
    void check(Rows proposers);

    /** Tells their targets of those of these items that have moved. */
    void publish(Rows items);

    /** Brings the statistics up to date with the plan: those that were touched, or all. */
    void settle(boolean all);

    /** The plan's value in the host's units, if the device can find it. */
    OptionalDouble evaluate();

    /** Starts the relaxation, for steps from these multipliers. */
    void startAt(double[] multipliers);

    /** Takes these very multipliers, for a proof. */
    void standAt(double[] multipliers);

    /** Steps the multipliers against the extrapolated picks. */
    void relax();

    /** The relaxation's constant, in the host's units. */
    double constant();

    double[] multipliers();
}
