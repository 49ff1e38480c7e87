package org.subascent.backend.opencl;

import org.subascent.backend.DualPasses;
import org.subascent.model.Instance;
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
    final DeviceArray summaries;
    final DeviceArray candidateX;
    final DeviceArray candidateValue;
    final DeviceArray pickX;
    final DeviceArray pickZ;
    final DeviceArray share;
    final DeviceArray extrapolated;
    final DeviceArray statistics;
    final DeviceArray multipliers;
    final DeviceArray partials;
    final DeviceArray selected;
    final DeviceArray selectedEnds;

    /** One that only proves has none of the buffers that steer. */
    DeviceState(Columns columns, DeviceProblem problem, Instance instance, boolean steers) {
        int real = columns.session.arithmetic.bytes;
        int lanes = DualPasses.CANDIDATES * real;
        int n = instance.size();
        int items = steers ? n : 0;
        int targets = steers ? problem.targetCount : 0;
        int slots = problem.hasSlots ? problem.rateCount : 0;
        int multiplierCount = instance.outer() instanceof QuadraticModel ? problem.rateCount : problem.targetCount;
        x = columns.add(n, real);
        z = columns.add(items, real);
        ratio = columns.add(items, real);
        nextX = columns.add(n, real);
        nextZ = columns.add(items, real);
        extra = columns.add(n, real);
        columns.add(items, 1); // active
        charges = columns.add(n, real);
        columns.add(items, real); // trial
        summaries = columns.add(problem.hasSummaries() ? items : 0, lanes);
        candidateX = columns.add(items, lanes);
        columns.add(items, lanes); // their responses
        candidateValue = columns.add(items, lanes);
        pickX = columns.add(items, real);
        pickZ = columns.add(items, real);
        columns.add(items, real); // their ratios
        share = columns.add(items, real);
        extrapolated = columns.add(items, real);
        columns.add(targets, real); // loads
        statistics = columns.add(
                instance.problem()
                        .model()
                        .features()
                        .map(DeviceLogDet::statisticCount)
                        .orElse(targets),
                real);
        columns.add(targets, 1); // touched
        columns.add(slots, real); // brought
        columns.add(slots, real); // assumed
        multipliers = columns.add(multiplierCount, real);
        columns.add(steers ? multiplierCount : 0, Float.BYTES); // strides
        columns.add(problem.targetCount, 4 * real); // terms
        partials = columns.add(Math.min(Tuning.MOST_SPANS, Math.max(n, targets)), lanes);
        columns.add(Math.max(problem.itemRows.allPieces(), problem.targetRows.allPieces()), lanes); // pieces
        selected = columns.add(items, Integer.BYTES);
        selectedEnds = columns.add(Layout.HUBS + 1, Integer.BYTES);
    }
}
