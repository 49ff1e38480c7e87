package org.subascent.backend.opencl;

import org.jspecify.annotations.Nullable;
import org.subascent.backend.Batch;
import org.subascent.curve.Curves;
import org.subascent.model.Instance;
import org.subascent.model.Lattice;
import org.subascent.model.Plan;
import org.subascent.model.QuadraticModel;

/** Writes the Row records of records.cl, and turns the device's step lengths back into exactly allowed amounts. */
final class RowCodec {
    /** A kink nearer to x than this share of x has lost too many digits of its distance. */
    private static final double NEAREST_KINK = 1e-6;

    /** With more steps than about the root of this, the grid would stop growing in single precision. */
    private static final double MOST_ROOM_PER_GROWTH = 1e7;

    private final DeviceProblem problem;
    private final Instance instance;
    private final Curves curves;
    private final Lattice lattice;
    private final Arithmetic arithmetic;
    private final @Nullable QuadraticModel quadratic;

    RowCodec(DeviceProblem problem, Arithmetic arithmetic) {
        this.problem = problem;
        this.arithmetic = arithmetic;
        instance = problem.instance;
        curves = instance.curves();
        lattice = instance.lattice();
        quadratic = instance.combiner() instanceof QuadraticModel model ? model : null;
    }

    static int wordsPerRow(Arithmetic arithmetic) {
        return 10 * arithmetic.words + 4;
    }

    /** Where the item's longest step ends; at x if it has none. */
    double top(Plan plan, int item) {
        double top = plan.farthest(item);
        if (!curves.isStaircase(item)) {
            return top;
        }
        double[] kinks = curves.kinks(item);
        for (int kink = curves.kinkAbove(item, top) - 1; kink >= 0 && kinks[kink] > plan.x(item); kink--) {
            if (lattice.past(item, kinks[kink]) <= top) {
                return lattice.past(item, kinks[kink]);
            }
        }
        return plan.x(item);
    }

    /** About how many steps the row has; infinite if the device cannot be trusted with them. */
    double steps(Batch batch, int item, double top) {
        double x = batch.plan.x(item);
        double[] kinks = curves.kinks(item);
        int kink = curves.kinkAbove(item, x);
        if (problem.hostOnly.get(item) || (kink < kinks.length && kinks[kink] - x < NEAREST_KINK * x)) {
            return Double.POSITIVE_INFINITY;
        }
        double perAmount = 1 / problem.amountUnit[item];
        if (curves.isStaircase(item)) {
            return arithmetic.isModerate((kinks[kink] - x) * perAmount)
                    ? kinks.length - kink
                    : Double.POSITIVE_INFINITY;
        }
        double roomPerGrowth = (top - x) / batch.grid.growth(item);
        boolean tame = roomPerGrowth <= MOST_ROOM_PER_GROWTH
                && arithmetic.isModerate((top - x) * perAmount)
                && arithmetic.isModerate(batch.grid.leastStep(item) * perAmount);
        return tame ? 4 + 2 * Math.sqrt(roomPerGrowth) + (kinks.length - kink) : Double.POSITIVE_INFINITY;
    }

    void write(Batch batch, int item, double top, int firstLevel, Words words) {
        double x = batch.plan.x(item);
        double z = batch.plan.response(item);
        double perAmount = 1 / problem.amountUnit[item];
        double square = quadratic == null ? 0 : quadratic.square(item);
        words.putWide(x * perAmount);
        words.putWide(z / problem.responseUnit[item]);
        words.putReal((top - x) * perAmount);
        words.putReal(batch.grid.leastStep(item) * perAmount);
        words.putReal(Math.sqrt(batch.grid.growth(item) * perAmount));
        // Rates that differ only by the device's rounding are tied.
        words.putReal(Math.max(batch.grid.slack(), 32 * arithmetic.epsilon));
        words.putReal(quadratic == null ? 0 : batch.plan.state().levels()[item] + 2 * square * z);
        words.putReal(square * problem.responseUnit[item]);
        words.putInt(item);
        words.putInt(firstLevel);
        words.putInt(problem.firstPart[item] + curves.kinkAbove(item, x));
        int endKink = curves.isStaircase(item) ? curves.kinkAbove(item, top) : curves.kinks(item).length;
        words.putInt(problem.firstPart[item] + endKink);
    }

    /** The gain per unit of budget that a device's rate stands for. */
    double ratio(int item, double rate) {
        return rate
                * problem.model.valueUnit(problem.responseUnit[item])
                / problem.amountUnit[item]
                / instance.cost(item);
    }

    /** The allowed amount at which a step of the device's length from x ends. */
    double destination(int item, double x, double top, double deviceLength) {
        double length = deviceLength * problem.amountUnit[item];
        double end = x + length;
        double rounding =
                8 * (arithmetic.epsilon * length + Math.ulp(end) + arithmetic.epsilon * arithmetic.epsilon * x);
        if (end + rounding >= top) {
            return top;
        }
        int below = curves.kinkAbove(item, end + rounding) - 1;
        if (below >= 0 && (curves.isStaircase(item) || curves.kinks(item)[below] >= end - rounding)) {
            return Math.min(top, lattice.past(item, curves.kinks(item)[below]));
        }
        return Math.min(top, lattice.down(item, end + lattice.increment(item) / 2));
    }
}
