package org.subascent.backend.opencl;

import java.util.ArrayList;
import java.util.List;
import org.subascent.backend.DualPasses;
import org.subascent.model.Instance;
import org.subascent.model.LinkModel;
import org.subascent.model.QuadraticModel;
import org.subascent.runtime.Tuning;

/** The buffers that passes change, as state.cl describes them. Those that the host never touches have no field. */
final class DeviceState {
    final DeviceArray x;
    final DeviceArray z;
    final DeviceArray ratio;
    final DeviceArray nextX;
    final DeviceArray nextZ;
    final DeviceArray extra;
    final DeviceArray charges;
    final DeviceArray candidates;
    final DeviceArray statistics;
    final DeviceArray multipliers;

    final DeviceArray partials;
    final DeviceArray selected;
    final DeviceArray selectedEnds;

    /** The problem's buffers and these, in the order of the kernels' arguments. */
    final List<DeviceArray> arguments;

    private final Session session;

    DeviceState(Session session, DeviceProblem problem, Instance instance) {
        this.session = session;
        arguments = new ArrayList<>(problem.buffers());
        int real = session.arithmetic.bytes;
        int n = instance.size();
        int targets = problem.targetCount;
        boolean linked = instance.outer() instanceof LinkModel;
        int multiplierCount = instance.outer() instanceof QuadraticModel ? problem.rateCount : targets;
        x = add(n, real);
        z = add(n, real);
        ratio = add(n, real);
        nextX = add(n, real);
        nextZ = add(n, real);
        extra = add(n, real);
        add(n, 1); // active
        charges = add(n, real);
        candidates = add(n, 3 * DualPasses.CANDIDATES * real);
        add(targets, real); // loads
        statistics = add(
                instance.problem()
                        .model()
                        .features()
                        .map(DeviceLogDet::statisticCount)
                        .orElse(targets),
                real);
        add(targets, 1); // touched
        add(linked ? problem.rateCount : 0, real); // brought
        add(linked ? problem.rateCount : 0, real); // assumed
        multipliers = add(multiplierCount, real);
        add(multiplierCount, Float.BYTES); // step sizes
        add(targets, 4 * real); // terms
        partials = add(Math.min(Tuning.MOST_SPANS, Math.max(n, targets)), DualPasses.CANDIDATES * real);
        selected = add(n, Integer.BYTES);
        selectedEnds = add(Layout.LONG_ROWS + 1, Integer.BYTES);
    }

    private DeviceArray add(int count, int entryBytes) {
        DeviceArray array = new DeviceArray(session, count, entryBytes);
        arguments.add(array);
        return array;
    }
}
