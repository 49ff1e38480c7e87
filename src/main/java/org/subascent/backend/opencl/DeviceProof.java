package org.subascent.backend.opencl;

import org.jspecify.annotations.Nullable;
import org.subascent.backend.DualPasses;
import org.subascent.model.Relaxation;

/**
 * The proof's pass on a device, always in double precision. Passes that steer in single precision have it run on a
 * second copy of the problem.
 *
 * @param steering the passes that have tuned the multipliers
 * @param proving the same, or the copy
 */
record DeviceProof(Launcher steering, Launcher proving) {
    /** About how many amounts the proof samples for one item. */
    private static final int SAMPLES = 3 * DualPasses.CANDIDATES;

    /** Gives a copy what the steering passes hold: these multipliers, the items' charges, and their picks. */
    void send(Relaxation relaxation, double @Nullable [] charges) {
        double[] picks = Amounts.read(steering, steering.state.x);
        proving.state.x.writeReals(proving.workers, i -> picks[i]);
        proving.pass.charged = charges != null;
        if (charges != null) {
            proving.state.charges.writeReals(proving.workers, i -> charges[i]);
        }
        DeviceModel.of(proving).standAt(relaxation.multipliers());
    }

    boolean isOnACopy() {
        return !proving.equals(steering);
    }

    /** Starts to bound each item's profit at this price, to about this tolerance. */
    void launch(double price, double tolerance) {
        proving.pass.price = price;
        proving.pass.tolerance = tolerance;
        proving.pass.allowance = proving.instance.valueRounding() + Arithmetic.PROOF_ROUNDING;
        proving.items("prove", proving.problem.itemRows, SAMPLES, true);
    }

    /** Waits for those bounds, and leaves each item's most profitable amount with the steering passes. */
    double[] profits() {
        if (isOnACopy()) {
            double[] best = proving.state.nextX.readReals();
            steering.state.nextX.writeReals(steering.workers, i -> best[i] / steering.problem.units.amount(i));
        }
        return proving.state.extra.readReals();
    }
}
