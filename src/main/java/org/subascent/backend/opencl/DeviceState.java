package org.subascent.backend.opencl;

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

    DeviceState(Columns columns, DeviceProblem problem, Instance instance) {
        int real = columns.session.arithmetic.bytes;
        int n = instance.size();
        int targets = problem.targetCount;
        boolean linked = instance.outer() instanceof LinkModel;
        int multiplierCount = instance.outer() instanceof QuadraticModel ? problem.rateCount : targets;
        x = columns.add(n, real);
        z = columns.add(n, real);
        ratio = columns.add(n, real);
        nextX = columns.add(n, real);
        nextZ = columns.add(n, real);
        extra = columns.add(n, real);
        columns.add(n, 1); // active
        charges = columns.add(n, real);
        candidates = columns.add(n, 3 * DualPasses.CANDIDATES * real);
        columns.add(targets, real); // loads
        statistics = columns.add(
                instance.problem()
                        .model()
                        .features()
                        .map(DeviceLogDet::statisticCount)
                        .orElse(targets),
                real);
        columns.add(targets, 1); // touched
        columns.add(linked ? problem.rateCount : 0, real); // brought
        columns.add(linked ? problem.rateCount : 0, real); // assumed
        multipliers = columns.add(multiplierCount, real);
        columns.add(multiplierCount, Float.BYTES); // step sizes
        columns.add(targets, 4 * real); // terms
        partials = columns.add(Math.min(Tuning.MOST_SPANS, Math.max(n, targets)), DualPasses.CANDIDATES * real);
        selected = columns.add(n, Integer.BYTES);
        selectedEnds = columns.add(Layout.LONG_ROWS + 1, Integer.BYTES);
    }
}
